using System.Text.Json;
using Argus.Head.Fleet.Reports;
using Argus.Head.Platform.Storage;
using Argus.Head.Platform.Web;

namespace Argus.Head.Fleet.Events;

/// <summary>Finds events, the latest first. What is null does not narrow the search.</summary>
internal sealed record EventSearch
{
    private const string Rest = """
        Time >= coalesce(?2 * 1000, -9e18) AND Time < coalesce((?3 + 1) * 1000, 9e18) AND (?4 IS NULL OR Severity = ?4)
        AND (?5 IS NULL OR NOT EXISTS (SELECT 1 FROM json_each(?5) AS word WHERE instr(lower(concat_ws(' ',
            (SELECT Name FROM Hosts WHERE Hosts.Id = HostId), Probe, Events.Key, Text)), lower(word.value)) = 0))
        """;

    public IReadOnlyList<long>? HostIds { get; init; }

    public EventSeverity? Severity { get; init; }

    /// <summary>In Unix seconds, as is <see cref="To"/>. Both are included.</summary>
    public long? From { get; init; }

    public long? To { get; init; }

    /// <summary>Each must occur in the host, probe, key or text.</summary>
    public IReadOnlyList<string>? Words { get; init; }

    /// <summary>Orders by arrival, so that an event from a spool is still news.</summary>
    public bool ByArrival { get; init; }

    // Written out for each case, so that SQLite can use the host's index.
    private string Where => HostIds switch
    {
        null => $"?1 IS NULL AND {Rest}",
        [_] => $"HostId = ?1 ->> 0 AND {Rest}",
        _ => $"HostId IN (SELECT value FROM json_each(?1)) AND {Rest}",
    };

    public static EventSearch Of(QueryValues query, DateTimeOffset now)
    {
        var (from, to) = query.Period(now);
        return new() { Severity = query.Choice<EventSeverity>("severity"), From = from, To = to, Words = query.SearchWords() };
    }

    public int Count(SqliteSession sql)
    {
        using var row = Bind(sql.Prepare($"SELECT count(*) FROM Events WHERE {Where}"));
        row.Step();
        return (int)row.Integer(0);
    }

    public List<StoredEvent> Read(SqliteSession sql, int skip, int take)
    {
        const string Columns =
            "Id, (SELECT Name FROM Hosts WHERE Hosts.Id = HostId), Arrival, Probe, EventId, Time, Severity, Key, Text";
        var order = ByArrival ? "Id DESC" : "Time DESC, Id DESC";
        var where = ByArrival ? Where.Replace("Time ", "+Time ", StringComparison.Ordinal) : Where;
        using var row = Bind(sql.Prepare($"SELECT {Columns} FROM Events WHERE {where} ORDER BY {order} LIMIT ?6 OFFSET ?7"))
            .Bind(take).Bind(skip);
        List<StoredEvent> events = [];
        while (row.Step())
        {
            var reported = new ReportEvent(
                row.Text(3)!, row.Text(4)!, Instant(5), (EventSeverity)row.Integer(6), row.Text(7)!, row.Text(8)!);
            events.Add(new(row.Integer(0), row.Text(1)!, Instant(2), reported));
        }

        return events;

        DateTimeOffset Instant(int column) => DateTimeOffset.FromUnixTimeMilliseconds(row.Integer(column));
    }

    private static string? Json<T>(IReadOnlyList<T>? items) => items is null ? null : JsonSerializer.Serialize(items);

    private SqliteStatement Bind(SqliteStatement query) =>
        query.Bind(Json(HostIds)).Bind(From).Bind(To).Bind((long?)Severity).Bind(Json(Words));
}
