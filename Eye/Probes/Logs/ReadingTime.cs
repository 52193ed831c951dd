namespace Argus.Eye.Probes.Logs;

/// <summary>Ends a run's reading in time, so that a backlog is worked off over several runs and none times out.</summary>
internal sealed class ReadingTime(TimeSpan share, CancellationToken cancellation)
{
    /// <summary>Finding the place in a compressed file cannot be spread over runs, so it may take this long.</summary>
    public static readonly TimeSpan Longest = TimeSpan.FromSeconds(20);

    private const int LeastTurnMilliseconds = 5;

    private readonly long _start = Environment.TickCount64;
    private long _endOfTurn;

    public bool IsSpent
    {
        get
        {
            cancellation.ThrowIfCancellationRequested();
            return Environment.TickCount64 - _start > Longest.TotalMilliseconds;
        }
    }

    public bool IsTurnOver => Environment.TickCount64 >= _endOfTurn;

    /// <summary>Each file gets a moment even after the share is used up, so that a flood in one hides no other.</summary>
    public void BeginTurn() =>
        _endOfTurn = Math.Max(_start + (long)share.TotalMilliseconds, Environment.TickCount64 + LeastTurnMilliseconds);
}
