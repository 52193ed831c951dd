using Argus.Head.Fleet.Reports;

namespace Argus.Head.Fleet.Events;

internal enum EventColumn
{
    Time,
    Severity,
    Host,
    Probe,
    What,
}

/// <summary>Finds events, the latest first. What is null does not narrow the search.</summary>
internal sealed record EventSearch
{
    public IReadOnlyList<long>? HostIds { get; init; }

    public EventSeverity? Severity { get; init; }

    /// <summary>In Unix seconds, as is <see cref="To"/>. Both are included.</summary>
    public long? From { get; init; }

    public long? To { get; init; }

    /// <summary>Each must occur in the host, probe, key or text.</summary>
    public IReadOnlyList<string>? Words { get; init; }

    /// <summary>Orders by arrival, so that an event from a spool is still news.</summary>
    public bool ByArrival { get; init; }

    public Sorting<EventColumn>? Sort { get; init; }

    public EventSearch SortedAs(QueryValues query) =>
        this with { Sort = Sorting.Of(query, EventColumn.Time, EventColumn.Severity) };

    public static EventSearch Of(QueryValues query, DateTimeOffset now)
    {
        var (from, to) = query.Period(now);
        return new() { Severity = query.Choice<EventSeverity>("severity"), From = from, To = to, Words = query.SearchWords() };
    }
}
