namespace Argus.Eye.Flows.Decoding;

/// <summary>
/// Reads records whose fields are always at the same offsets, one field of many records at a time. A number then costs one load,
/// which is far faster than following the template's steps for each record.
/// </summary>
internal sealed class FixedLayout
{
    /// <summary>How many bytes must follow the last record, since a load may take eight.</summary>
    public const int Overread = 7;

    /// <summary>How many records are read at once.</summary>
    public const int Rows = 32;

    // Spares come last, by rank, since they stand in for what was read before.
    private readonly (int Offset, ReadStep Step)[] _fields;
    private readonly int _length;

    public FixedLayout(ReadStep[] steps, int recordLength)
    {
        var offset = 0;
        _fields =
        [
            .. Array.ConvertAll(steps, step => (Offset: (offset += step.Skip + step.Length) - step.Length, Step: step))
                .OrderBy(field => field.Step.SpareRank),
        ];
        _length = recordLength;
    }

    /// <param name="columns"><see cref="Rows"/> values for each field.</param>
    public void Read(ReadOnlySpan<byte> records, int count, Span<ulong> columns)
    {
        records = records[..(count * _length + Overread)];
        foreach (ref readonly var field in _fields.AsSpan())
        {
            var column = columns.Slice((int)field.Step.Field * Rows, count);
            if (field.Step.Field >= Field.SourceV6)
            {
                column.Fill(RecordValues.PlaceOf(field.Offset, field.Step.Length));
            }
            else if (field.Step.SpareRank == 0)
            {
                ReadNumbers(records[field.Offset..], field.Step.Length, column);
            }
            else
            {
                for (var row = 0; row < column.Length; row++)
                {
                    var spare = ReadUInt64BigEndian(records[(row * _length + field.Offset)..]) >> 64 - 8 * field.Step.Length;
                    column[row] = column[row] == 0 ? spare : column[row];
                }
            }
        }
    }

    private void ReadNumbers(ReadOnlySpan<byte> first, int width, Span<ulong> column)
    {
        switch (width)
        {
            case 1: ReadNumbers<byte>(first, column); break;
            case 2: ReadNumbers<ushort>(first, column); break;
            case 4: ReadNumbers<uint>(first, column); break;
            default:
                ReadNumbers<ulong>(first, column);
                for (var row = 0; width < sizeof(ulong) && row < column.Length; row++)
                {
                    column[row] >>= 64 - 8 * width;
                }

                break;
        }
    }

    private unsafe void ReadNumbers<T>(ReadOnlySpan<byte> first, Span<ulong> column)
        where T : unmanaged
    {
        // The one bounds check for the whole column.
        nint stride = _length;
        fixed (byte* start = first[..((column.Length - 1) * _length + sizeof(T))])
        fixed (ulong* values = column)
        {
            var at = start;
            var value = values;
            for (var end = values + column.Length - 3; value < end; value += 4, at += 4 * stride)
            {
                (value[0], value[1], value[2], value[3]) =
                    (Load(at), Load(at + stride), Load(at + 2 * stride), Load(at + 3 * stride));
            }

            for (; value < values + column.Length; value++, at += stride)
            {
                *value = Load(at);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static ulong Load(byte* at) => sizeof(T) switch
        {
            1 => *at,
            2 => ReadUInt16BigEndian(new(at, 2)),
            4 => ReadUInt32BigEndian(new(at, 4)),
            _ => ReadUInt64BigEndian(new(at, 8)),
        };
    }
}
