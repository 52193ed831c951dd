using System.Buffers;
using Argus.Head.Platform.Storage.Sqlite;

namespace Argus.Head.Platform.Storage;

/// <summary>
/// The changes that come with every report, as one appended row for each commit. Their owners keep them in memory, and write them
/// to their own tables later and in bulk. Each record has a position, which only rises. Only the database's writer adds to it.
/// </summary>
internal sealed class ReportLog
{
    private readonly ArrayBufferWriter<byte> _row = new(1 << 16);
    private long? _stored;
    private int _records;
    private long _bytesAdded;
    private volatile Waiter? _waiter;

    public delegate void RecordReader(long position, ReadOnlySpan<byte> record);

    /// <summary>What this process has committed to it.</summary>
    public long BytesAdded => Volatile.Read(ref _bytesAdded);

    /// <summary>Gives the records of one kind in their order. A damaged row is noted and left out.</summary>
    public static void Replay(IReadTransaction sql, LogKind kind, DamagedRows damage, RecordReader read) =>
        LogTable.Scan(sql, damage, (last, row) =>
        {
            var position = last;
            for (var rest = row; !rest.IsEmpty; position--)
            {
                Take(ref rest, out _);
            }

            while (!row.IsEmpty)
            {
                position++;
                if (Take(ref row, out var record) == kind)
                {
                    read(position, record);
                }
            }
        });

    /// <summary>Completes once <see cref="BytesAdded"/> has reached a size. Only one caller may wait at a time.</summary>
    public Task GrownToAsync(long bytes, CancellationToken cancellation)
    {
        var waiter = _waiter = new(bytes);
        Interlocked.MemoryBarrier();
        return BytesAdded >= bytes ? Task.CompletedTask : waiter.Task.WaitAsync(cancellation);
    }

    public long Position(IReadTransaction sql) => (_stored ??= LogTable.LastPosition(sql)) + _records;

    public long Add(IReadTransaction sql, LogKind kind, ReadOnlySpan<byte> start, ReadOnlySpan<byte> rest)
    {
        var position = Position(sql) + 1;
        var room = _row.GetSpan(1 + Varint.MaxBytes + start.Length + rest.Length);
        room[0] = (byte)kind;
        var length = 1 + Varint.Write(room[1..], (ulong)(start.Length + rest.Length));
        start.CopyTo(room[length..]);
        rest.CopyTo(room[(length + start.Length)..]);
        _row.Advance(length + start.Length + rest.Length);
        _records++;
        return position;
    }

    /// <summary>Keeps positions rising even if the log's last rows have been lost. Call it before the first write.</summary>
    public void Reached(IReadTransaction sql, long position) => _stored = Math.Max(Position(sql), position);

    public (int Bytes, int Records) Mark() => (_row.WrittenCount, _records);

    public void RollBackTo((int Bytes, int Records) mark)
    {
        _row.ResetWrittenCount();
        _row.Advance(mark.Bytes);
        _records = mark.Records;
    }

    /// <summary>The last step before the commit.</summary>
    public void Write(SqliteSession sql)
    {
        if (_records > 0)
        {
            LogTable.Append(sql, Position(sql), _row.WrittenSpan);
        }
    }

    public void Committed()
    {
        _stored += _records;
        if (Interlocked.Add(ref _bytesAdded, _row.WrittenCount) >= _waiter?.Bytes)
        {
            _waiter.TrySetResult();
        }

        RollBackTo(default);
    }

    private static LogKind Take(scoped ref ReadOnlySpan<byte> row, out ReadOnlySpan<byte> record)
    {
        var kind = (LogKind)row[0];
        var start = 1 + Varint.Read(row[1..], out var length);
        record = row.Slice(start, (int)length);
        row = row[(start + (int)length)..];
        return kind;
    }

    private sealed class Waiter(long bytes) : TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously)
    {
        public long Bytes => bytes;
    }
}
