using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Running;

/// <summary>What an Eye says about itself in its reports, and how long it waits for a probe.</summary>
internal sealed record ReportSettings
{
    public string Host { get; init; } = Dns.GetHostName();

    /// <summary>Tells this Eye from others on its machine; null for one that runs only once.</summary>
    public string? Source { get; init; }

    /// <summary>The time between reports. For an Eye that cron runs, it is taken to be half the heartbeat.</summary>
    public int EverySeconds { get; init; } = ReportFormat.DefaultHeartbeatSeconds / 2;

    public int HeartbeatSeconds { get; init; } = ReportFormat.DefaultHeartbeatSeconds;

    public IReadOnlyList<string> Tags { get; init; } = [];

    public TimeSpan ProbeTimeout { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>A probe that would take a report beyond these fails.</summary>
    public ReportLimits Limits { get; init; } = ReportLimits.Defaults;
}
