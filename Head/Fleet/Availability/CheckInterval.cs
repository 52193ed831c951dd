namespace Argus.Head.Fleet.Availability;

/// <summary>A stretch of time in Unix milliseconds.</summary>
internal readonly record struct Period(long Began, long Ended)
{
    public long Length => Math.Max(Ended - Began, 0);

    public Period Within(Period other) => new(Math.Max(Began, other.Began), Math.Min(Ended, other.Ended));
}

/// <summary>A run of equal results. The time between two intervals that do not touch is unknown.</summary>
/// <param name="Reason">What the first of its results said.</param>
internal sealed record CheckInterval(Period Time, bool IsUp, long Results, string Reason = "")
{
    /// <summary>In order and without overlaps. A time that the clock showed twice is down if it was so either time.</summary>
    public static List<CheckInterval> Flatten(IEnumerable<CheckInterval> intervals)
    {
        var waiting = new PriorityQueue<CheckInterval, (long, long)>();
        List<CheckInterval> flat = [];
        foreach (var interval in intervals)
        {
            Wait(interval, interval.Time.Began);
        }

        while (waiting.TryDequeue(out var next, out _))
        {
            if (flat is not [.., var last] || last.Time.Ended <= next.Time.Began)
            {
                flat.Add(next);
            }
            else if (last.IsUp == next.IsUp)
            {
                flat[^1] = last.Until(Math.Max(last.Time.Ended, next.Time.Ended)) with { Results = last.Results + next.Results };
            }
            else
            {
                var (up, down) = last.IsUp ? (last, next) : (next, last);
                if (last.IsUp)
                {
                    flat[^1] = up.Until(down.Time.Began);
                    flat.Add(down);
                }

                if (up.Time.Ended > down.Time.Ended)
                {
                    Wait(up, down.Time.Ended);
                }
            }
        }

        return flat;

        void Wait(CheckInterval interval, long from) =>
            waiting.Enqueue(interval with { Time = interval.Time with { Began = from } }, (from, interval.Time.Ended));
    }

    public CheckInterval Until(long time) => this with { Time = Time with { Ended = time } };
}
