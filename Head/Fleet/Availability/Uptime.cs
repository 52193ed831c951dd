namespace Argus.Head.Fleet.Availability;

/// <param name="Ended">Null while it lasts.</param>
/// <param name="Down">Its known milliseconds within the period asked about.</param>
internal sealed record Outage(long Began, long? Ended, long Down, string Reason);

/// <summary>How one check fared over a period. Lengths are milliseconds.</summary>
internal sealed record Uptime(long Up, long Unknown, IReadOnlyList<Outage> Outages)
{
    public long Down => Outages.Sum(outage => outage.Down);

    /// <summary>Of the known time; null if there is none.</summary>
    public double? Percent => Up + Down > 0 ? 100.0 * Up / (Up + Down) : null;

    public long? MeanBetweenOutages => Outages.Count > 0 ? Up / Outages.Count : null;

    /// <param name="intervals">In order of time.</param>
    /// <param name="results">How many in a row begin or end an outage, which then counts from the first of them.</param>
    public static Uptime Of(IReadOnlyList<CheckInterval> intervals, Period period, int results)
    {
        List<Outage> outages = [];
        long up = 0;
        foreach (var run in Runs(intervals))
        {
            var (first, known) = (run[0], run.Sum(interval => interval.Time.Within(period).Length));
            var open = outages is [.., { Ended: null } last] ? last : null;
            var isUp = run.Sum(interval => interval.Results) >= results ? first.IsUp : open is null;
            if (isUp)
            {
                up += known;
            }

            if (open is not null)
            {
                outages[^1] = isUp ? open with { Ended = first.Time.Began } : open with { Down = open.Down + known };
            }
            else if (!isUp)
            {
                outages.Add(new(first.Time.Began, null, known, first.Reason));
            }
        }

        outages.RemoveAll(outage => outage.Down == 0);
        return new(up, period.Length - up - outages.Sum(outage => outage.Down), outages);
    }

    // Equal results on both sides of unknown time are still in a row.
    private static IEnumerable<List<CheckInterval>> Runs(IReadOnlyList<CheckInterval> intervals)
    {
        for (var next = 0; next < intervals.Count;)
        {
            List<CheckInterval> run = [intervals[next++]];
            while (next < intervals.Count && intervals[next].IsUp == run[0].IsUp)
            {
                run.Add(intervals[next++]);
            }

            yield return run;
        }
    }
}
