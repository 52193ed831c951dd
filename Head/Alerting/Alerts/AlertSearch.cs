using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Alerts;

internal enum AlertColumn
{
    State,
    Severity,
    Host,
    Trigger,
    What,
    Since,
    Lasted,
}

/// <summary>Finds open or cleared alerts. What is null does not narrow the search.</summary>
internal sealed record AlertSearch
{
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

    /// <summary>Null for the most urgent or the last cleared first.</summary>
    public Sorting<AlertColumn>? Sort { get; init; }

    public AlertSearch SortedAs(QueryValues query) => this with
    {
        Sort = Sorting.Of(query, AlertColumn.State, AlertColumn.Severity, AlertColumn.Since, AlertColumn.Lasted),
    };

    public static AlertSearch Of(QueryValues query, DateTimeOffset now)
    {
        var (from, to) = query.Period(now);
        var (trigger, severity) = (query.Text("trigger"), query.Choice<Severity>("severity"));
        return new() { Trigger = trigger, Severity = severity, From = from, To = to, Words = query.SearchWords() };
    }
}
