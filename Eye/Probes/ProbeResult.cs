using Argus.Eye.Reports;

namespace Argus.Eye.Probes;

/// <param name="Boot">Set by a probe that knows when the counters of the host it observes restarted.</param>
internal sealed record ProbeResult(XElement Element, string? Boot = null)
{
    /// <summary>Whether the machine has nothing for the probe to watch. A default probe is then left out of the report.</summary>
    public bool IsAbsent { get; private init; }

    /// <summary>
    /// Called once the report is in the spool or with the Head, and before the probe's next run. A probe that moves on only
    /// here loses no event to a crash or an outage.
    /// </summary>
    public Action? Commit { get; init; }

    public static ProbeResult Absent(string probe, string note) =>
        new(ProbeElement.Of(probe, ProbeElement.Note(note))) { IsAbsent = true };
}
