namespace Argus.Head.Platform.Storage;

/// <summary>
/// Says whether a commit should wait for more writes. A large fleet's reports come a few milliseconds apart, and a sync for each
/// took a fifth of the Head's processor time. A sender that waits for each answer gains nothing from a pause, so it gets few.
/// </summary>
internal sealed class CommitDelay
{
    public static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(50);

    private static readonly TimeSpan RestAfterUselessPause = TimeSpan.FromSeconds(1);

    private TimeSpan? _lastAsked;
    private TimeSpan _restUntil;

    /// <summary>Asked once for each group.</summary>
    public bool ShouldPause(TimeSpan now)
    {
        var isBusy = now - _lastAsked < 3 * Pause;
        _lastAsked = now;
        return isBusy && now >= _restUntil;
    }

    /// <summary>Writes that come late in a pause are from senders that were not waiting for an answer.</summary>
    public void Paused(TimeSpan start, TimeSpan lastArrival)
    {
        if (lastArrival - start < Pause / 4)
        {
            _restUntil = start + RestAfterUselessPause;
        }
    }
}
