namespace Argus.Head.Platform.Storage;

/// <summary>Writes that wait for the one writer, which takes them in groups.</summary>
internal sealed class WriteQueue<T>(TimeProvider time)
{
    private const int MaxGroup = 256;

    // From here on the sync is a small part of a commit.
    private const int AmpleGroup = 16;

    private readonly Queue<T> _waiting = [];
    private readonly CommitDelay _pace = new();
    private readonly long _start = time.GetTimestamp();
    private TimeSpan _lastArrival;
    private bool _isUrgent;
    private bool _isClosed;

    public int Count => _waiting.Count;

    private TimeSpan Now => time.GetElapsedTime(_start);

    /// <param name="mayWait">Whether it may be held back for up to <see cref="CommitDelay.Pause"/>.</param>
    public void Add(T write, bool mayWait)
    {
        lock (_waiting)
        {
            ObjectDisposedException.ThrowIf(_isClosed, this);
            _waiting.Enqueue(write);
            (_lastArrival, _isUrgent) = (Now, _isUrgent || !mayWait || _waiting.Count >= AmpleGroup);
            if (_isUrgent || _waiting.Count == 1)
            {
                Monitor.Pulse(_waiting);
            }
        }
    }

    public void Close()
    {
        lock (_waiting)
        {
            _isClosed = true;
            Monitor.Pulse(_waiting);
        }
    }

    /// <summary>Blocks until there is a write. The group is empty only once the queue is closed and drained.</summary>
    public List<T> TakeGroup(int lastSize)
    {
        lock (_waiting)
        {
            while (_waiting.Count == 0 && !_isClosed)
            {
                Monitor.Wait(_waiting);
            }

            var start = Now;
            if (!_isUrgent && !_isClosed && _pace.ShouldPause(start) && !Monitor.Wait(_waiting, CommitDelay.Pause))
            {
                _pace.Paused(start, _lastArrival);
            }
        }

        // Senders that wait for their answers have just been given them, and their next writes are on the way.
        if (lastSize > 1 && Count < AmpleGroup && _isUrgent)
        {
            Thread.Sleep(1);
        }

        lock (_waiting)
        {
            List<T> group = [];
            while (group.Count < MaxGroup && _waiting.TryDequeue(out var next))
            {
                group.Add(next);
            }

            _isUrgent = _waiting.Count > 0;
            return group;
        }
    }
}
