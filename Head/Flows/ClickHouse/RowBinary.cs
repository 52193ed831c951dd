using System.Buffers;
using System.Buffers.Binary;
using Argus.Head.Flows.Model;
using Argus.Head.Flows.Sql;

namespace Argus.Head.Flows.ClickHouse;

/// <summary>ClickHouse's RowBinary: little-endian numbers, and UTF-8 texts after their length as a varint.</summary>
internal static class RowBinary
{
    /// <summary>Writes a row of <see cref="Tables.Records"/>.</summary>
    public static void Write(ArrayBufferWriter<byte> rows, ulong batch, ulong serial, in StoredFlow flow)
    {
        Write(rows, batch, sizeof(ulong));
        Write(rows, serial, sizeof(ulong));
        for (var index = 0; index < RecordColumns.All.Count; index++)
        {
            var column = RecordColumns.All[index];
            if (column.Type == SqlType.Text)
            {
                Write(rows, column.Text!(flow) ?? "");
            }
            else
            {
                Write(rows, column.Number!(flow),
                    column.Type switch { SqlType.UInt8 => 1, SqlType.UInt16 => 2, SqlType.UInt32 => 4, _ => 8 });
            }
        }
    }

    /// <exception cref="EndOfStreamException">A row is cut short.</exception>
    public static List<object[]> Read(byte[] bytes, IReadOnlyList<SqlType> columns)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes), Encoding.UTF8);
        List<object[]> rows = [];
        while (reader.BaseStream.Position < bytes.Length)
        {
            rows.Add([.. columns.Select<SqlType, object>(type => type switch
            {
                SqlType.Text => reader.ReadString(),
                SqlType.Float64 => reader.ReadDouble(),
                SqlType.Int64 => reader.ReadInt64(),
                _ => reader.ReadUInt64(),
            })]);
        }

        return rows;
    }

    private static void Write(ArrayBufferWriter<byte> rows, ulong number, int width)
    {
        BinaryPrimitives.WriteUInt64LittleEndian(rows.GetSpan(sizeof(ulong)), number);
        rows.Advance(width);
    }

    private static void Write(ArrayBufferWriter<byte> rows, string text)
    {
        var length = Encoding.UTF8.GetByteCount(text);
        var room = rows.GetSpan(Varint.MaxBytes + length);
        var at = Varint.Write(room, (ulong)length);
        rows.Advance(at + Encoding.UTF8.GetBytes(text, room[at..]));
    }
}
