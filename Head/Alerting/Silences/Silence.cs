using Argus.Head.Alerting.Triggers;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;

namespace Argus.Head.Alerting.Silences;

/// <summary>A time in which some alerts send no notices: from now, planned, or recurring.</summary>
/// <param name="End">Null only if it recurs.</param>
internal sealed record Silence(HostSelector Hosts, DateTimeOffset Start, DateTimeOffset? End, TimeZoneInfo Zone)
{
    /// <summary>0 until it is stored.</summary>
    public long Id { get; init; }

    /// <summary>Null for every trigger.</summary>
    public string? Trigger { get; init; }

    public ItemPattern? Item { get; init; }

    public Recurrence? Recurrence { get; init; }

    public string Note { get; init; } = "";

    public string By { get; init; } = "";

    public string Subject => $"{Trigger ?? "all alerts"}{(Item is null ? "" : $" for {Item.Glob}")} on "
        + $"{(Hosts.Text == "*" ? "all hosts" : Hosts.Text)}";

    public string Schedule => Recurrence is not { } each
        ? $"{Local(Start)} to {Local(End!.Value)} {Zone.Id}"
        : $"{each.Days.Text} {each.Hours} {Zone.Id}{(End is { } end ? $", up to {Local(end)}" : "")}";

    public bool Covers(MonitoredHost host, string trigger, string key) =>
        (Trigger ?? trigger) == trigger && Hosts.Covers(host) && (Item?.Covers(key) ?? true);

    /// <summary>The window that is running or comes next; null once it is over.</summary>
    public SilenceWindow? Next(DateTimeOffset now)
    {
        var window = Recurrence?.Next(now > Start ? now : Start, Zone) ?? new(Start, End!.Value);
        window = new(window.Start > Start ? window.Start : Start, window.End > End ? End.Value : window.End);
        return window.End > now && window.End > window.Start ? window : null;
    }

    /// <summary>When notices go out again after a window and those that adjoin it; null if they never do.</summary>
    public DateTimeOffset? EndOfRun(SilenceWindow window)
    {
        var end = window.End;
        while (Next(end) is { } next && next.Start <= end)
        {
            end = next.End;

            // A pattern of days that has left no gap for so long has none.
            if (end - window.End > TimeSpan.FromDays(Recurrence.DaysAhead))
            {
                return End;
            }
        }

        return end;
    }

    public string Local(DateTimeOffset time) =>
        TimeZoneInfo.ConvertTime(time, Zone).ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);
}
