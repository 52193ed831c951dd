using System.Text.Json;
using Argus.Head.Platform.Storage;
using Argus.Head.Platform.Web;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Alerts;

/// <summary>Finds open or cleared alerts. What is null does not narrow the search.</summary>
internal sealed record AlertSearch
{
    private const string Filter = """
        (?1 IS NULL OR HostId IN (SELECT value FROM json_each(?1))) AND (?2 IS NULL OR TriggerName = ?2) AND (?3 IS NULL OR Severity = ?3)
        AND (?4 IS NULL OR Cleared IS NULL OR Cleared >= ?4 * 1000) AND (?5 IS NULL OR Since < (?5 + 1) * 1000)
        AND (?6 IS NULL OR NOT EXISTS (SELECT 1 FROM json_each(?6) AS word WHERE instr(lower(concat_ws(' ',
            Name, TriggerName, Description, Alerts.Key, Info, RaisedInfo,
            (SELECT group_concat(atom, ' ') FROM json_tree(Acknowledgements) WHERE type = 'text'))), lower(word.value)) = 0))
        """;

    /// <summary>Null for all open alerts.</summary>
    public AlertState? State { get; init; }

    public IReadOnlyList<long>? HostIds { get; init; }

    public string? Trigger { get; init; }

    public Severity? Severity { get; init; }

    /// <summary>In Unix seconds. An alert is found if it was open at any moment from this to <see cref="To"/>.</summary>
    public long? From { get; init; }

    public long? To { get; init; }

    /// <summary>Each must occur somewhere in the alert.</summary>
    public IReadOnlyList<string>? Words { get; init; }

    private string Where => Filter + State switch
    {
        AlertState.Cleared => " AND Cleared IS NOT NULL",
        AlertState.Firing => " AND Cleared IS NULL AND Raised IS NOT NULL",
        AlertState.Pending => " AND Cleared IS NULL AND Raised IS NULL",
        _ => " AND Cleared IS NULL",
    };

    // Open alerts come in the order in which someone on call should read them.
    private string Order => State == AlertState.Cleared
        ? "Cleared DESC, Alerts.Id DESC"
        : "Raised IS NULL, DownParent IS NOT NULL, Acknowledgements IS NOT NULL, Severity DESC, Alerts.Id DESC";

    public static AlertSearch Of(QueryValues query, DateTimeOffset now)
    {
        var (from, to) = query.Period(now);
        var (trigger, severity) = (query.Text("trigger"), query.Choice<Severity>("severity"));
        return new() { Trigger = trigger, Severity = severity, From = from, To = to, Words = query.SearchWords() };
    }

    public int Count(SqliteSession sql)
    {
        using var row = Bind(sql.Prepare($"SELECT count(*) FROM {AlertTable.Joined} WHERE {Where}"));
        row.Step();
        return (int)row.Integer(0);
    }

    public List<Alert> Read(SqliteSession sql, int skip, int take) =>
        AlertTable.ReadAll(
            Bind(sql.Prepare($"{AlertTable.Select} WHERE {Where} ORDER BY {Order} LIMIT ?7 OFFSET ?8")).Bind(take).Bind(skip));

    private static string? Json<T>(IReadOnlyList<T>? items) => items is null ? null : JsonSerializer.Serialize(items);

    private SqliteStatement Bind(SqliteStatement query) =>
        query.Bind(Json(HostIds)).Bind(Trigger).Bind((long?)Severity).Bind(From).Bind(To).Bind(Json(Words));
}
