using Argus.Head.Configuration;
using Argus.Head.Hosts;

namespace Argus.Head.Triggers;

/// <summary>Holds while nothing arrives about a host. It is judged by the clock, and no report matches it.</summary>
/// <param name="after">Null for the host's own heartbeat.</param>
/// <param name="grace">How long after the Head's start a host may take to be heard again; null for as long as any silence may last.</param>
internal sealed class MissingReportCondition(TimeSpan? after, TimeSpan? grace) : ITriggerCondition
{
    public static MissingReportCondition Read(ConfigElement? parameters) =>
        new(parameters?.Child("after")?.AsDuration(), parameters?.Child("grace")?.AsDuration());

    public IEnumerable<ConditionMatch> Check(ConditionContext context) => [];

    public bool Holds(MonitoredHost host, DateTimeOffset now) =>
        host.HasReported && host.Sources.All(source => now - source.LastHeard > (after ?? source.Heartbeat));

    public bool IsInGrace(MonitoredHost host, DateTimeOffset now, DateTimeOffset started) =>
        host.LastHeard <= started && host.Sources.Any(source => now - started <= (grace ?? after ?? source.Heartbeat));
}
