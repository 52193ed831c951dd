using Argus.Head.Fleet.Series.Arithmetic;
using Argus.Head.Fleet.Series.Format;
using Argus.Head.Platform.Storage.Sqlite;

namespace Argus.Head.Fleet.Series.Sqlite;

internal sealed record SeriesLabel(string Name, string? Unit, string? Graph);

/// <param name="Absence">Milliseconds for which the host has reported without it.</param>
/// <param name="State">Null while all its samples are in the journal.</param>
internal sealed record StoredSeries(int Number, SeriesLabel Label, long Absence, RoundRobin? State);

internal static class SeriesTable
{
    /// <summary>In the order of their numbers.</summary>
    /// <param name="names">Null for all.</param>
    public static List<StoredSeries> Read(IReadTransaction sql, long hostId, IReadOnlySet<string>? names = null)
    {
        List<StoredSeries> all = [];
        using var row = sql.Prepare(
            $"SELECT Id, Name, Unit, Graph, Absence, State FROM Series WHERE {HostKeys.InRange} ORDER BY Id");
        row.BindRange(hostId);
        while (row.Step())
        {
            if (row.Text(1) is { } name && names?.Contains(name) != false)
            {
                var state = row.IsNull(5) ? null : StateFormat.Read(row.Blob(5));
                all.Add(new(HostKeys.NumberOf(row.Integer(0)), new(name, row.Text(2), row.Text(3)), row.Integer(4), state));
            }
        }

        return all;
    }

    /// <param name="name">Null for all.</param>
    public static List<(int Number, SeriesLabel Label)> ReadNumbered(IReadTransaction sql, long hostId, string? name = null) =>
        sql.Prepare($"SELECT Name, Unit, Graph, Id FROM Series WHERE {HostKeys.InRange} AND Name = coalesce(?, Name)")
            .BindRange(hostId).Bind(name)
            .ReadAll(row => (HostKeys.NumberOf(row.Integer(3)), new SeriesLabel(row.Text(0)!, row.Text(1), row.Text(2))));

    public static void SaveLabel(IWriteTransaction sql, long hostId, int number, SeriesLabel label) => sql
        .Prepare("INSERT INTO Series (Id, Name, Unit, Graph, Absence) VALUES (?, ?, ?, ?, 0) "
            + "ON CONFLICT DO UPDATE SET Unit = excluded.Unit, Graph = excluded.Graph")
        .Bind(HostKeys.Of(hostId, number)).Bind(label.Name).Bind(label.Unit).Bind(label.Graph).Execute();

    public static void SaveState(IWriteTransaction sql, long hostId, int number, long absence, byte[] state) => sql
        .Prepare("UPDATE Series SET Absence = ?, State = ? WHERE Id = ?")
        .Bind(absence).Bind(state).Bind(HostKeys.Of(hostId, number)).Execute();

    public static void Rename(IWriteTransaction sql, long hostId, int number, string name) =>
        sql.Prepare("UPDATE Series SET Name = ? WHERE Id = ?").Bind(name).Bind(HostKeys.Of(hostId, number)).Execute();

    public static void Delete(IWriteTransaction sql, long hostId, int number) =>
        sql.Prepare("DELETE FROM Series WHERE Id = ?").Bind(HostKeys.Of(hostId, number)).Execute();

    public static void DeleteHost(IWriteTransaction sql, long hostId) =>
        sql.Prepare($"DELETE FROM Series WHERE {HostKeys.InRange}").BindRange(hostId).Execute();
}
