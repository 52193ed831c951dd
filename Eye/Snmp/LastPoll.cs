using Argus.Eye.Snmp.Interfaces;

namespace Argus.Eye.Snmp;

/// <summary>What the next poll needs in order to give rates and to notice a restart.</summary>
/// <param name="Boot">
/// Null until a reboot is seen. A start time worked out from an uptime differs a little at each poll, so an Eye
/// with no memory would announce a new boot every time and the Head would never get a rate.
/// </param>
internal sealed record LastPoll(
    DateTimeOffset Time, DeviceClocks Clocks, string? Boot, IReadOnlyDictionary<string, SizedCounter> Totals);
