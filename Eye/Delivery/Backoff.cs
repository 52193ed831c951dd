namespace Argus.Eye.Delivery;

/// <summary>Exponential backoff with jitter, up to a minute, on top of the Head's Retry-After.</summary>
internal sealed class Backoff
{
    private const int LongestSeconds = 60;
    private const int LongestRetryAfterSeconds = 900;

    private int _seconds = 1;

    public TimeSpan After(HeadReply failure)
    {
        var asked = Math.Clamp(failure.RetryAfter?.TotalSeconds ?? 0, 0, LongestRetryAfterSeconds);
        var own = _seconds * (1 + Random.Shared.NextDouble()) / 2;
        _seconds = Math.Min(2 * _seconds, LongestSeconds);
        return TimeSpan.FromSeconds(asked + own);
    }
}
