using Argus.Eye.Snmp.Interfaces;

namespace Argus.Eye.Snmp;

/// <summary>What the next poll needs in order to give rates and to notice a restart.</summary>
/// <param name="Boot">
/// Null until a restart is seen. A start time worked out from sysUpTime differs a little at each poll, so an Eye
/// with no memory would announce a new boot every time and the Head would never get a rate.
/// </param>
internal sealed record LastPoll(DateTimeOffset Time, uint? Ticks, string? Boot, IReadOnlyDictionary<string, Count> Totals)
{
    private const double SlackSeconds = 60;

    /// <summary>Tells a restart from the rollover of sysUpTime after 497 days.</summary>
    public bool HasRestartedBy(DateTimeOffset now, uint? ticksNow)
    {
        if (Ticks is not { } before || ticksNow is not { } after)
        {
            return false;
        }

        var elapsed = (now - Time).TotalSeconds;
        var slack = SlackSeconds + (elapsed / 10);
        return after < before ? Math.Abs((unchecked(after - before) / 100.0) - elapsed) > slack : after / 100.0 < elapsed - slack;
    }
}
