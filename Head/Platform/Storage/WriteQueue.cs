using System.Diagnostics;

namespace Argus.Head.Platform.Storage;

/// <summary>
/// Writes that wait for the one writer, which takes them in groups, since a sync costs as much as many reports. A group waits
/// briefly to become larger than the last. So a lone sender never waits, and a busy fleet shares each sync.
/// </summary>
/// <param name="patience">The longest that a group waits.</param>
internal sealed class WriteQueue<T>(TimeSpan patience)
{
    private const int MaxGroup = 256;

    // Senders that each wait for their answer cannot make a group larger, so a failed attempt is not soon repeated.
    private const int RestAfterWaitInVain = 40;

    private readonly Queue<T> _waiting = [];
    private int _wanted;
    private long _waitedInVain;
    private bool _isUrgent;
    private bool _isClosed;

    public int Count => _waiting.Count;

    private bool IsReady => _isUrgent || _isClosed || _waiting.Count >= _wanted;

    /// <param name="mayWait">False makes its group go at once.</param>
    public void Add(T write, bool mayWait)
    {
        lock (_waiting)
        {
            ObjectDisposedException.ThrowIf(_isClosed, this);
            _waiting.Enqueue(write);
            _isUrgent |= !mayWait;
            if (IsReady || _waiting.Count == 1)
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
    public List<T> TakeGroup()
    {
        lock (_waiting)
        {
            while (_waiting.Count == 0 && !_isClosed)
            {
                Monitor.Wait(_waiting);
            }

            if (!IsReady && !Monitor.Wait(_waiting, patience))
            {
                _waitedInVain = Stopwatch.GetTimestamp();
            }

            List<T> group = new(Math.Min(_waiting.Count, MaxGroup));
            while (group.Count < MaxGroup && _waiting.TryDequeue(out var next))
            {
                group.Add(next);
            }

            var mayGrow = group.Count is > 1 and < MaxGroup
                && Stopwatch.GetElapsedTime(_waitedInVain) > patience * RestAfterWaitInVain;
            (_wanted, _isUrgent) = (group.Count + (mayGrow ? 1 : 0), _waiting.Count > 0);
            return group;
        }
    }
}
