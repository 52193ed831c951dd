using Argus.Head.Fleet.Reports;
using Argus.Head.Platform.Storage.Sqlite;

namespace Argus.Head.Fleet.Hosts.Sqlite;

internal static class HostTables
{
    private const string SourceColumns = "Time, Arrival, LastHeard, Heartbeat, Tags, ProbeErrors, Warnings, Boots, LastConflict, "
        + "Via, Eye, Probes, StatesHeartbeat, Gaps, Newest, Lag, IsUnreachable, IsSuperseded, Sender, TokenId, ShapeId";

    private const string SourceValues = "?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?";

    // For a report dated after the start, so by a clock that has gone back since. It is enough for an Eye's longest pause.
    private static readonly TimeSpan AssumedAge = TimeSpan.FromSeconds(30);

    public static List<MonitoredHost> ReadAll(IReadTransaction sql, DateTimeOffset headStarted, DamagedRows damage)
    {
        Dictionary<long, MonitoredHost> hosts = [];
        Dictionary<string, string[]> lists = [];
        var logged = SourceRecord.ReadLatest(sql, damage);
        using var row = sql.Prepare(
            $"SELECT {SourceColumns}, Number, Id, Name, LogPosition FROM Hosts JOIN LatestReports ON HostId = Id");
        while (row.Step())
        {
            var (id, source) = (row.Integer(22), ReadSource(row, lists));
            source = row.IsNull(11) ? Completed(sql, id, source) : source;
            source = logged.TryGetValue((id, source.Number), out var record) && record.Position > row.Integer(24)
                ? record.ApplyTo(source)
                : source;
            hosts[id] = (hosts.GetValueOrDefault(id) ?? new(id, row.Text(23)!, []))
                .With(source with { ArrivedAt = BeforeStart(source.Arrival), SeenAt = BeforeStart(source.LastSeen) });
        }

        return [.. hosts.Values];

        Elapsed BeforeStart(DateTimeOffset time) => new(time <= headStarted ? time - headStarted : -AssumedAge, TimeSpan.Zero);
    }

    public static long LastLogPosition(IReadTransaction sql) =>
        sql.Prepare("SELECT max(LogPosition) FROM LatestReports").ReadInteger() ?? 0;

    public static long Insert(IWriteTransaction sql, string name)
    {
        sql.Prepare("INSERT INTO Hosts (Name) VALUES (?)").Bind(name).Execute();
        return sql.LastInsertedId();
    }

    public static void Rename(IWriteTransaction sql, long hostId, string name) =>
        sql.Prepare("UPDATE Hosts SET Name = ? WHERE Id = ?").Bind(name).Bind(hostId).Execute();

    public static void Delete(IWriteTransaction sql, long hostId) =>
        sql.Prepare("DELETE FROM Hosts WHERE Id = ?").Bind(hostId).Execute();

    public static void DeleteSource(IWriteTransaction sql, long hostId, int number) =>
        sql.Prepare("DELETE FROM LatestReports WHERE HostId = ? AND Number = ?").Bind(hostId).Bind(number).Execute();

    public static void Save(IWriteTransaction sql, long hostId, ReportSource source)
    {
        const string Update = $"UPDATE LatestReports SET ({SourceColumns}, Fills, LogPosition) "
            + $"= ({SourceValues}, coalesce(?, Fills), ?) WHERE HostId = ? AND Number = ?";
        const string Insert = $"INSERT INTO LatestReports ({SourceColumns}, Fills, LogPosition, HostId, Number) "
            + $"VALUES ({SourceValues}, ?, ?, ?, ?)";
        if (Run(Update) == 0)
        {
            Run(Insert);
        }

        int Run(string statement) => BindSource(sql.Prepare(statement), source)
            .BindOrNull(source.Fills).Bind(sql.LogPosition).Bind(hostId).Bind(source.Number).Execute();
    }

    public static void SaveSkeleton(IWriteTransaction sql, long hostId, int number, byte[] skeleton) => sql
        .Prepare("INSERT INTO ReportSkeletons (HostId, Number, Skeleton) VALUES (?, ?, ?) "
            + "ON CONFLICT DO UPDATE SET Skeleton = excluded.Skeleton WHERE Skeleton <> excluded.Skeleton")
        .Bind(hostId).Bind(number).Bind(skeleton).Execute();

    public static string? ReadXml(IReadTransaction sql, long hostId, ReportSource source)
    {
        using var row = sql
            .Prepare("SELECT Skeleton, Fills, ShapeId FROM LatestReports JOIN ReportSkeletons USING (HostId, Number) "
                + "WHERE HostId = ? AND Number = ?")
            .Bind(hostId).Bind(source.Number);
        if (!row.Step())
        {
            return null;
        }

        // The row has another shape only if a later report has just replaced it.
        var fills = !row.IsNull(2) && row.Integer(2) == source.ShapeId ? source.Fills : null;
        return new ReportText(row.Blob(0).ToArray(), fills ?? row.Blob(1).ToArray()).Xml;
    }

    // A row from version 1 of the database does not say what sent it, but its report does.
    private static ReportSource Completed(IReadTransaction sql, long hostId, ReportSource source)
    {
        try
        {
            return !source.IsPlaceholder && ReadXml(sql, hostId, source) is { } xml
                && ReportParser.Parse(xml, source.Arrival) is var report
                ? source with
                {
                    Eye = report.Eye,
                    Probes = [.. report.ProbeNames],
                    Interval = source.Interval with { IsStated = report.StatesHeartbeat },
                    IsUnreachable = report.IsUnanswered,
                }
                : source;
        }
        catch (InvalidReportException)
        {
            // With no probes, it gives way to whatever reports next.
            return source;
        }
    }

    private static SqliteStatement BindSource(SqliteStatement statement, ReportSource source) => statement
        .Bind(source.Time)
        .Bind(source.Arrival)
        .Bind(source.LastSeen)
        .Bind((long)source.Heartbeat.TotalSeconds)
        .Bind(string.Join('\n', source.Tags))
        .Bind(string.Join('\n', source.ProbeErrors))
        .Bind(string.Join('\n', source.Warnings))
        .Bind(string.Join('\n', source.Boots.Recent))
        .Bind(source.Boots.LastConflict)
        .Bind(source.Via)
        .Bind(source.Eye)
        .Bind(string.Join('\n', source.Probes))
        .Bind(source.Interval.IsStated)
        .Bind(string.Join('\n', source.Interval.Gaps))
        .Bind(source.Clock.Newest)
        .Bind((long?)source.Clock.Lag?.TotalMilliseconds)
        .Bind(source.IsUnreachable)
        .Bind(source.IsSuperseded)
        .Bind(source.Sender)
        .Bind(source.Token)
        .Bind(source.ShapeId);

    /// <param name="lists">Those read so far. Most hosts of a fleet have the same probes, and need no copy of their own.</param>
    private static ReportSource ReadSource(SqliteStatement row, Dictionary<string, string[]> lists)
    {
        var probes = row.Text(11) ?? "";
        return new()
        {
            Time = row.Time(0),
            Arrival = row.Time(1),
            LastSeen = row.Time(2),
            Interval = new(
                TimeSpan.FromSeconds(row.Integer(3)), row.Integer(12) != 0,
                [.. Lines(13).Select(gap => int.Parse(gap, CultureInfo.InvariantCulture))]),
            Tags = Lines(4),
            ProbeErrors = Lines(5),
            Warnings = Lines(6),
            Boots = new(Lines(7), row.TimeOrNull(8)),
            Via = row.Text(9)!,
            Eye = row.Text(10),
            Probes = lists.TryGetValue(probes, out var shared) ? shared : lists[probes] = Lines(11),
            Clock = new(row.Time(14), row.IsNull(15) ? null : TimeSpan.FromMilliseconds(row.Integer(15))),
            IsUnreachable = row.Integer(16) != 0,
            IsSuperseded = row.Integer(17) != 0,
            Sender = row.Text(18),
            Token = row.IsNull(19) ? null : row.Integer(19),
            ShapeId = row.IsNull(20) ? null : row.Integer(20),
            Number = (int)row.Integer(21),
        };

        string[] Lines(int column) => row.Text(column)?.Split('\n', StringSplitOptions.RemoveEmptyEntries) ?? [];
    }
}
