namespace Argus.Head.Alerts;

/// <summary>Says when a grouped message is due: soon after its first notice, but less often once a storm has been announced.</summary>
internal sealed class GroupPace
{
    private const int StormMessages = 3;
    private const int StormNotices = 20;

    private static readonly TimeSpan Memory = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan StormPause = TimeSpan.FromSeconds(30);

    private readonly List<(DateTimeOffset Time, int Notices)> _recent = [];

    /// <summary>A time in the future, left by a clock that was set back, holds nothing up.</summary>
    public bool IsDue(DateTimeOffset queued, TimeSpan wait, DateTimeOffset now)
    {
        _recent.RemoveAll(sent => sent.Time > now || now - sent.Time > Memory);
        var isStorm = _recent.Count >= StormMessages && _recent.Sum(sent => sent.Notices) >= StormNotices;
        return (queued > now || now - queued >= wait) && !(isStorm && now - _recent[^1].Time < StormPause);
    }

    public void Sent(int notices, DateTimeOffset now) => _recent.Add((now, notices));
}
