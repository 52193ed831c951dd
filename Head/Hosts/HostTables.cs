using Argus.Head.Reports;
using Argus.Head.Storage;

namespace Argus.Head.Hosts;

/// <summary>The SQL behind <see cref="HostRegistry"/>.</summary>
internal static class HostTables
{
    private const string SourceColumns = "Time, Arrival, LastHeard, Heartbeat, Tags, ProbeErrors, Warnings, Boots, LastConflict";

    public static List<MonitoredHost> ReadAll(SqlConnection sql)
    {
        Dictionary<long, MonitoredHost> hosts = [];
        using var row = sql.Prepare($"SELECT {SourceColumns}, Via, Id, Name FROM Hosts JOIN LatestReports ON HostId = Id");
        while (row.Step())
        {
            var id = row.Integer(10);
            hosts[id] = (hosts.GetValueOrDefault(id) ?? new(id, row.Text(11)!, [])).With(ReadSource(row));
        }

        return [.. hosts.Values];
    }

    public static long Insert(SqlConnection sql, string name)
    {
        sql.Prepare("INSERT INTO Hosts (Name) VALUES (?)").Bind(name).Execute();
        return sql.LastInsertedId;
    }

    public static void Rename(SqlConnection sql, long hostId, string name) =>
        sql.Prepare("UPDATE Hosts SET Name = ? WHERE Id = ?").Bind(name).Bind(hostId).Execute();

    public static void Delete(SqlConnection sql, long hostId) => sql.Prepare("DELETE FROM Hosts WHERE Id = ?").Bind(hostId).Execute();

    public static void DeleteReports(SqlConnection sql, long hostId) => sql.Prepare("DELETE FROM LatestReports WHERE HostId = ?").Bind(hostId).Execute();

    /// <param name="fills">Null keeps the stored report.</param>
    public static void Save(SqlConnection sql, long hostId, ReportSource source, byte[]? fills)
    {
        const string Update = $"UPDATE LatestReports SET ({SourceColumns}, Fills) = (?, ?, ?, ?, ?, ?, ?, ?, ?, coalesce(?, Fills)) "
            + "WHERE HostId = ? AND Via = ?";
        const string Insert = $"INSERT INTO LatestReports ({SourceColumns}, Fills, HostId, Via) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)";
        if (Run(Update) == 0)
        {
            Run(Insert);
        }

        int Run(string statement) => BindSource(sql.Prepare(statement), source).BindOrNull(fills).Bind(hostId).Bind(source.Via).Execute();
    }

    public static void SaveSkeleton(SqlConnection sql, long hostId, string via, byte[] skeleton) => sql
        .Prepare("INSERT INTO ReportSkeletons (HostId, Via, Skeleton) VALUES (?, ?, ?) "
            + "ON CONFLICT DO UPDATE SET Skeleton = excluded.Skeleton WHERE Skeleton <> excluded.Skeleton")
        .Bind(hostId).Bind(via).Bind(skeleton).Execute();

    public static string? ReadXml(SqlConnection sql, long hostId, string via)
    {
        using var row = sql.Prepare("SELECT Skeleton, Fills FROM LatestReports JOIN ReportSkeletons USING (HostId, Via) WHERE HostId = ? AND Via = ?").Bind(hostId).Bind(via);
        return row.Step() ? new ReportText(row.Blob(0).ToArray(), row.Blob(1).ToArray()).Xml : null;
    }

    private static Statement BindSource(Statement statement, ReportSource source) => statement
        .Bind(source.Time.ToUnixTimeMilliseconds())
        .Bind(source.Arrival.ToUnixTimeMilliseconds())
        .Bind(source.LastHeard.ToUnixTimeMilliseconds())
        .Bind((long)source.Heartbeat.TotalSeconds)
        .Bind(string.Join('\n', source.Tags))
        .Bind(string.Join('\n', source.ProbeErrors))
        .Bind(string.Join('\n', source.Warnings))
        .Bind(string.Join('\n', source.Boots.Recent))
        .Bind(source.Boots.LastConflict?.ToUnixTimeMilliseconds());

    private static ReportSource ReadSource(Statement row)
    {
        return new()
        {
            Time = Instant(0),
            Arrival = Instant(1),
            LastHeard = Instant(2),
            Heartbeat = TimeSpan.FromSeconds(row.Integer(3)),
            Tags = Lines(4),
            ProbeErrors = Lines(5),
            Warnings = Lines(6),
            Boots = new(Lines(7), row.IsNull(8) ? null : Instant(8)),
            Via = row.Text(9)!,
        };

        DateTimeOffset Instant(int column) => DateTimeOffset.FromUnixTimeMilliseconds(row.Integer(column));

        string[] Lines(int column) => row.Text(column)!.Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }
}
