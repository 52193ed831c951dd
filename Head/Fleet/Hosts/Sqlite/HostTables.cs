using Argus.Head.Fleet.Reports;
using Argus.Head.Platform.Storage.Sqlite;

namespace Argus.Head.Fleet.Hosts.Sqlite;

internal static class HostTables
{
    private const string SourceColumns = "Time, Arrival, LastHeard, Heartbeat, Tags, ProbeErrors, Warnings, Boots, LastConflict, "
        + "Via, Eye, Probes, StatesHeartbeat, Gaps, Newest, Lag, IsUnreachable, IsSuperseded, Sender, TokenId";

    private const string SourceValues = "?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?";

    // For a report dated after the start, so by a clock that has gone back since. It is enough for an Eye's longest pause.
    private static readonly TimeSpan AssumedAge = TimeSpan.FromSeconds(30);

    public static List<MonitoredHost> ReadAll(IReadTransaction sql, DateTimeOffset headStarted)
    {
        Dictionary<long, MonitoredHost> hosts = [];
        Dictionary<string, string[]> lists = [];
        using var row = sql.Prepare($"SELECT {SourceColumns}, Number, Id, Name FROM Hosts JOIN LatestReports ON HostId = Id");
        while (row.Step())
        {
            var (id, source) = (row.Integer(21), ReadSource(row, headStarted, lists));
            hosts[id] = (hosts.GetValueOrDefault(id) ?? new(id, row.Text(22)!, []))
                .With(row.IsNull(11) ? Completed(sql, id, source) : source);
        }

        return [.. hosts.Values];
    }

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

    /// <param name="fills">Null keeps the stored report.</param>
    public static void Save(IWriteTransaction sql, long hostId, ReportSource source, byte[]? fills)
    {
        const string Update = $"UPDATE LatestReports SET ({SourceColumns}, Fills) = ({SourceValues}, coalesce(?, Fills)) "
            + "WHERE HostId = ? AND Number = ?";
        const string Insert =
            $"INSERT INTO LatestReports ({SourceColumns}, Fills, HostId, Number) VALUES ({SourceValues}, ?, ?, ?)";
        if (Run(Update) == 0)
        {
            Run(Insert);
        }

        int Run(string statement) =>
            BindSource(sql.Prepare(statement), source).BindOrNull(fills).Bind(hostId).Bind(source.Number).Execute();
    }

    public static void SaveSkeleton(IWriteTransaction sql, long hostId, int number, byte[] skeleton) => sql
        .Prepare("INSERT INTO ReportSkeletons (HostId, Number, Skeleton) VALUES (?, ?, ?) "
            + "ON CONFLICT DO UPDATE SET Skeleton = excluded.Skeleton WHERE Skeleton <> excluded.Skeleton")
        .Bind(hostId).Bind(number).Bind(skeleton).Execute();

    public static string? ReadXml(IReadTransaction sql, long hostId, int number)
    {
        using var row = sql
            .Prepare("SELECT Skeleton, Fills FROM LatestReports JOIN ReportSkeletons USING (HostId, Number) "
                + "WHERE HostId = ? AND Number = ?")
            .Bind(hostId).Bind(number);
        return row.Step() ? new ReportText(row.Blob(0).ToArray(), row.Blob(1).ToArray()).Xml : null;
    }

    // A row from version 1 of the database does not say what sent it, but its report does.
    private static ReportSource Completed(IReadTransaction sql, long hostId, ReportSource source)
    {
        try
        {
            return !source.IsPlaceholder && ReadXml(sql, hostId, source.Number) is { } xml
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
        .Bind(source.Token);

    /// <param name="lists">Those read so far. Most hosts of a fleet have the same probes, and need no copy of their own.</param>
    private static ReportSource ReadSource(SqliteStatement row, DateTimeOffset started, Dictionary<string, string[]> lists)
    {
        var probes = row.Text(11) ?? "";
        return new()
        {
            Time = row.Time(0),
            Arrival = row.Time(1),
            ArrivedAt = BeforeStart(row.Time(1)),
            LastSeen = row.Time(2),
            SeenAt = BeforeStart(row.Time(2)),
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
            Number = (int)row.Integer(20),
        };

        Elapsed BeforeStart(DateTimeOffset time) => new(time <= started ? time - started : -AssumedAge, TimeSpan.Zero);

        string[] Lines(int column) => row.Text(column)?.Split('\n', StringSplitOptions.RemoveEmptyEntries) ?? [];
    }
}
