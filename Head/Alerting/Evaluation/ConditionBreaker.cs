namespace Argus.Head.Alerting.Evaluation;

/// <summary>How one costly condition has fared, and so whether it is set aside. Times are monotonic.</summary>
internal sealed class ConditionBreaker
{
    public const int Strikes = 3;

    public static readonly TimeSpan RetryAfter = TimeSpan.FromMinutes(5);

    private const int MaxSources = 200_000;

    // Its hosts may be gone, or small again, and then nothing tells the record.
    private static readonly TimeSpan ShownFor = TimeSpan.FromHours(1);

    private readonly Lock _lock = new();
    private readonly HashSet<(string Host, string Via)> _finished = [];
    private readonly Dictionary<(string Host, string Via), TimeSpan> _stopped = [];
    private int _strikes;
    private TimeSpan _lastStopped;
    private (string Host, TimeSpan At) _lastMissed;

    /// <summary>The host on which it last went unchecked; null unless it is set aside.</summary>
    public string? SetAsideOn(TimeSpan now)
    {
        lock (_lock)
        {
            return _strikes >= Strikes && now - _lastMissed.At < ShownFor ? _lastMissed.Host : null;
        }
    }

    /// <summary>While it is set aside, it goes on where it last finished. The other sources get new tries in turn.</summary>
    public bool MayRun((string Host, string Via) source, TimeSpan now)
    {
        lock (_lock)
        {
            // A source that was stopped waits for the others to have their try, or the first to report would get them all.
            var may = _strikes < Strikes || _finished.Contains(source) || (now - _lastStopped >= RetryAfter
                && (!_stopped.TryGetValue(source, out var stopped) || now - stopped >= RetryAfter * _stopped.Count));
            _lastMissed = may ? _lastMissed : (source.Host, now);
            return may;
        }
    }

    /// <returns>Whether this sets it aside.</returns>
    public bool Stopped((string Host, string Via) source, TimeSpan now)
    {
        lock (_lock)
        {
            _finished.Remove(source);
            _stopped[source] = _lastStopped = now;
            _lastMissed = (source.Host, now);
            return ++_strikes == Strikes;
        }
    }

    public void Finished((string Host, string Via) source)
    {
        lock (_lock)
        {
            // That it finishes where it always did says nothing of the reports on which it did not.
            if (_finished.Add(source))
            {
                _stopped.Remove(source);
                _strikes = 0;
            }

            if (_finished.Count + _stopped.Count > MaxSources)
            {
                _finished.Clear();
                _stopped.Clear();
            }
        }
    }
}
