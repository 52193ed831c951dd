namespace Argus.Head.Alerting.Evaluation;

/// <summary>Counts one condition's time-outs, and suspends it after several in a row. Times are monotonic.</summary>
internal sealed class ConditionBreaker
{
    public const int MaxTimeouts = 3;

    public static readonly TimeSpan RetryAfter = TimeSpan.FromMinutes(5);

    private const int MaxSources = 200_000;

    // The breaker is not called once the costly hosts are removed or get smaller, so its warning must expire.
    private static readonly TimeSpan ShownFor = TimeSpan.FromHours(1);

    private readonly Lock _lock = new();
    private readonly HashSet<(string Host, string Via)> _finished = [];
    private readonly Dictionary<(string Host, string Via), TimeSpan> _timedOut = [];
    private int _timeouts;
    private TimeSpan _lastTimeout;
    private (string Host, TimeSpan At) _lastMissed;

    /// <summary>The host on which it last went unchecked; null unless it is suspended.</summary>
    public string? SuspendedOn(TimeSpan now)
    {
        lock (_lock)
        {
            return _timeouts >= MaxTimeouts && now - _lastMissed.At < ShownFor ? _lastMissed.Host : null;
        }
    }

    /// <summary>A suspended condition still runs where it last finished. The other sources are retried one by one.</summary>
    public bool MayRun((string Host, string Via) source, TimeSpan now)
    {
        lock (_lock)
        {
            // A source that was stopped waits for the others to have their try, or the first to report would get them all.
            var may = _timeouts < MaxTimeouts || _finished.Contains(source) || (now - _lastTimeout >= RetryAfter
                && (!_timedOut.TryGetValue(source, out var timedOut) || now - timedOut >= RetryAfter * _timedOut.Count));
            _lastMissed = may ? _lastMissed : (source.Host, now);
            return may;
        }
    }

    /// <returns>Whether this time-out suspends it.</returns>
    public bool TimedOut((string Host, string Via) source, TimeSpan now)
    {
        lock (_lock)
        {
            _finished.Remove(source);
            _timedOut[source] = _lastTimeout = now;
            _lastMissed = (source.Host, now);
            return ++_timeouts == MaxTimeouts;
        }
    }

    public void Finished((string Host, string Via) source)
    {
        lock (_lock)
        {
            // Only a success on a new source resets the count. One on a source that was always cheap proves nothing.
            if (_finished.Add(source))
            {
                _timedOut.Remove(source);
                _timeouts = 0;
            }

            if (_finished.Count + _timedOut.Count > MaxSources)
            {
                _finished.Clear();
                _timedOut.Clear();
            }
        }
    }
}
