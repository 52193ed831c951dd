using Argus.Eye.Reports;

namespace Argus.Eye.Probes;

/// <summary>What an Eye says about itself in its reports, and how long it waits for a probe.</summary>
internal sealed record ReportSettings
{
    public string Host { get; init; } = Dns.GetHostName();

    /// <summary>Tells this Eye from others on its machine; null for one that runs only once.</summary>
    public string? Source { get; init; }

    public int HeartbeatSeconds { get; init; } = ReportFormat.DefaultHeartbeatSeconds;

    public IReadOnlyList<string> Tags { get; init; } = [];

    public TimeSpan ProbeTimeout { get; init; } = ProbeRunner.DefaultTimeout;

    /// <summary>A probe that would take a report beyond these fails.</summary>
    public ReportLimits Limits { get; init; } = ReportLimits.Defaults;
}
