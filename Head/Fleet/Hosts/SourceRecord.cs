using static System.Buffers.Binary.BinaryPrimitives;

namespace Argus.Head.Fleet.Hosts;

/// <summary>The log's record of a report that differs from its source's last only in its times and numbers.</summary>
internal readonly record struct SourceRecord(long Position, DateTimeOffset Time, DateTimeOffset Arrival, byte[] Fills)
{
    private const int HeaderBytes = 28;

    /// <summary>Whether such a record says all that has changed.</summary>
    public static bool Suffices(ReportSource previous, ReportSource source) =>
        source is { ShapeId: not null, Fills: not null }
        && source == new SourceRecord(source.LoggedAt, source.Time, source.Arrival, source.Fills).ApplyTo(previous) with
        {
            ArrivedAt = source.ArrivedAt,
            SeenAt = source.SeenAt,
            DatedAt = source.DatedAt,
            ReturnedAt = source.ReturnedAt,
            Statement = source.Statement,
        };

    public static void Log(IWriteTransaction transaction, long hostId, ReportSource source)
    {
        Span<byte> header = stackalloc byte[HeaderBytes];
        WriteInt64LittleEndian(header, hostId);
        WriteInt32LittleEndian(header[8..], source.Number);
        WriteInt64LittleEndian(header[12..], source.Time.ToUnixTimeMilliseconds());
        WriteInt64LittleEndian(header[20..], source.Arrival.ToUnixTimeMilliseconds());
        transaction.Log(LogKind.Source, header, source.Fills);
    }

    public static Dictionary<(long Host, int Source), SourceRecord> ReadLatest(IReadTransaction sql, DamagedRows damage)
    {
        Dictionary<(long, int), SourceRecord> latest = [];
        ReportLog.Replay(sql, LogKind.Source, damage, (position, record) =>
            latest[(ReadInt64LittleEndian(record), ReadInt32LittleEndian(record[8..]))] = new(
                position,
                DateTimeOffset.FromUnixTimeMilliseconds(ReadInt64LittleEndian(record[12..])),
                DateTimeOffset.FromUnixTimeMilliseconds(ReadInt64LittleEndian(record[20..])),
                record[HeaderBytes..].ToArray()));
        return latest;
    }

    public ReportSource ApplyTo(ReportSource source) => source with
    {
        Time = Time,
        Arrival = Arrival,
        LastSeen = Arrival,
        Clock = new(Time, null),
        Fills = Fills,
        LoggedAt = Position,
    };
}
