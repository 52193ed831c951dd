using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Alerting.Conditions;

/// <summary>Holds for each source that should have reported. It is evaluated by a timer, and not on reports.</summary>
/// <param name="after">Null for the source's own heartbeat.</param>
/// <param name="grace">How long a source may take to report once the Head is back; null to work that out.</param>
internal sealed class MissingReportCondition(TimeSpan? after, TimeSpan? grace) : ICondition
{
    public static MissingReportCondition Read(ConfigElement? parameters) =>
        new(parameters?.Child("after")?.AsDuration(), parameters?.Child("grace")?.AsDuration());

    public bool IsLate(ReportSource source, Moment now) => !source.IsPlaceholder && now.Since(source.SeenAt) > Allowed(source);

    /// <summary>Whether a poller has reported on none of its hosts for too long.</summary>
    public bool IsLate(Poller poller, Moment now) => now.Since(poller.SeenAt) > (after ?? poller.Id.Heartbeat);

    /// <summary>The sources that should have an alert now, each with the key of its alert.</summary>
    public IReadOnlyList<(ReportSource Source, string Key)> Overdue(MonitoredHost host, Moment now)
    {
        var late = 0;
        for (var i = 0; i < host.Sources.Count; i++)
        {
            late += IsLate(host.Sources[i], now) ? 1 : 0;
        }

        if (late == 0)
        {
            return [];
        }

        var isWholeHost = late == host.Sources.Count;
        if (isWholeHost && !host.Sources.Any(source => source.IsExpected))
        {
            return [(host.Latest, "")];
        }

        // A short <after> is meant for the host, not for the nightly script beside its Eye.
        return
        [
            .. from source in host.Sources
               where source.IsExpected && IsLate(source, now)
                   && (source.IsOverdue(now) || (isWholeHost && IsQuickest(host, source)))
               select (source, source.AlertKey),
        ];
    }

    public bool IsInGrace(ReportSource source, Moment now) => source.IsInGrace(now, Allowed(source), grace);

    private static bool IsQuickest(MonitoredHost host, ReportSource source) =>
        source == host.Sources.Where(each => each.IsExpected).MinBy(each => each.Heartbeat);

    private TimeSpan Allowed(ReportSource source) => after ?? source.Heartbeat;
}
