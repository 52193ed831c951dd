namespace Argus.Eye.Delivery;

/// <summary>Reports at once, then on each step boundary plus an offset that spreads a fleet's reports over the step.</summary>
internal sealed class ReportSchedule(string host, Func<int> everySeconds, TimeProvider time)
{
    // Timers can fire a little early. This keeps such a report in its second, and from going out twice.
    private const int SlackMilliseconds = 100;

    public DateTimeOffset NextAfter(DateTimeOffset now)
    {
        var seconds = everySeconds();
        var period = seconds * 1000L;
        var offset = (StableHash.Of(host.ToUpperInvariant()) % seconds * 1000) + SlackMilliseconds;
        var periods = (now.ToUnixTimeMilliseconds() + SlackMilliseconds - offset) / period;
        return DateTimeOffset.FromUnixTimeMilliseconds(((periods + 1) * period) + offset);
    }

    /// <summary>Returns when told to stop. A report that overruns its step costs the next one; none pile up.</summary>
    public async Task RunAsync(Func<Task> report, CancellationToken stopping)
    {
        try
        {
            while (true)
            {
                await report();
                var now = time.GetUtcNow();
                await Task.Delay(NextAfter(now) - now, time, stopping);
            }
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            // The one way that a schedule ends.
        }
    }
}
