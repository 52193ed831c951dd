namespace Argus.Eye.Flows.Metering;

/// <summary>
/// The places of the cache, queued by the second at which each should be looked at. A packet does not move its flow: a flow that
/// turns out not to be due is queued again. Resting flows wait in a queue of their own.
/// </summary>
internal sealed class TimerWheel
{
    /// <summary>More than the longest timeout.</summary>
    private const int Seconds = 4096;

    private const int RestingQueue = Seconds;
    private const int Queues = Seconds + 1;

    // Rings. The first links are the queues' own, and the places' follow.
    private readonly (int Next, int Previous)[] _links;
    private long _earliest = long.MaxValue;
    private int _count;

    public TimerWheel(int capacity)
    {
        _links = GC.AllocateUninitializedArray<(int, int)>(Queues + capacity);
        for (var queue = 0; queue < Queues; queue++)
        {
            _links[queue] = (queue, queue);
        }
    }

    /// <summary>The place that has rested longest, or <see cref="FlowCache.None"/>.</summary>
    public int LongestResting => FirstOf(RestingQueue);

    /// <param name="second">Within the longest timeout of every other that is queued.</param>
    public void Schedule(int place, long second)
    {
        _earliest = _count++ == 0 ? second : Math.Min(_earliest, second);
        Append((int)second & (Seconds - 1), place);
    }

    public void Rest(int place) => Append(RestingQueue, place);

    public void Remove(int place, bool isResting)
    {
        var (next, previous) = _links[Queues + place];
        _links[previous].Next = next;
        _links[next].Previous = previous;
        _count -= isResting ? 0 : 1;
    }

    /// <summary>The first place that is queued for a second up to the latest, or <see cref="FlowCache.None"/>.</summary>
    public int First(long latest, out long second)
    {
        for (; _count > 0 && _earliest <= latest; _earliest++)
        {
            if (FirstOf((int)_earliest & (Seconds - 1)) is not FlowCache.None and var place)
            {
                second = _earliest;
                return place;
            }
        }

        second = 0;
        return FlowCache.None;
    }

    /// <summary>The next in the same queue, or <see cref="FlowCache.None"/>.</summary>
    public int After(int place) => Math.Max(_links[Queues + place].Next - Queues, FlowCache.None);

    public void PrefetchLinks(int place) => Prefetch.Of(ref _links[Queues + place]);

    private int FirstOf(int queue) => _links[queue].Next is var next && next == queue ? FlowCache.None : next - Queues;

    private void Append(int queue, int place)
    {
        var last = _links[queue].Previous;
        _links[Queues + place] = (queue, last);
        _links[last].Next = _links[queue].Previous = Queues + place;
    }
}
