namespace Argus.Eye.Jobs;

/// <param name="ExpectEvery">The longest time from the end of one run to the start of the next.</param>
/// <param name="MaxTime">A run that takes longer overruns.</param>
internal sealed record JobSettings(string Name, string Host, TimeSpan ExpectEvery, TimeSpan MaxTime, string[] Tags)
{
    /// <summary>Short, so that the Head soon misses a wrapper that was killed.</summary>
    public TimeSpan HeartbeatWhileRunning => TimeSpan.FromSeconds(Math.Min(ExpectEvery.TotalSeconds, 900));

    public TimeSpan IntervalWhileRunning => TimeSpan.FromSeconds(Math.Min(ExpectEvery.TotalSeconds / 4, 60));
}
