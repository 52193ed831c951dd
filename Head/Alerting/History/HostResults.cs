using Argus.Head.Alerting.History.Conditions;
using Argus.Head.Fleet.Series;

namespace Argus.Head.Alerting.History;

/// <summary>What each condition last said of one host, and when it is next due.</summary>
internal sealed class HostResults(long hostId, IReadOnlyList<NamedHistoryCondition> conditions)
{
    private readonly long[] _due = new long[conditions.Count];
    private readonly Dictionary<NamedHistoryCondition, IReadOnlyList<HistoryResult>> _results = [];

    public IReadOnlyList<NamedHistoryCondition> Conditions => conditions;

    /// <summary>Unix seconds.</summary>
    public long NextDue { get; private set; }

    /// <summary>Each host has its own moment within an interval, so that the work is spread evenly.</summary>
    public static long NextDueAfter(long hostId, long interval, long now)
    {
        // A large prime scatters consecutive ids over the whole interval.
        var offset = hostId * 7919 % interval;
        return now + interval - (now + offset) % interval;
    }

    /// <summary>Evaluates the conditions that are due, and gives a copy of all the latest results.</summary>
    /// <param name="jump">The seconds by which the Head's clock has jumped, while that is in force.</param>
    public async Task<Dictionary<NamedHistoryCondition, IReadOnlyList<HistoryResult>>> UpdateAsync(
        ISeriesStore store, long now, long jump)
    {
        var series = conditions.Count > 0 ? await store.ListAsync(hostId) : [];
        foreach (var (index, named) in conditions.Index().Where(each => _due[each.Index] <= now))
        {
            var condition = named.Condition;
            var at = jump == 0 ? now : TimeOf(series.Where(each => condition.Series.Matches(each.Name)), now, now - jump);
            _results[named] = (await condition.EvaluateNowAsync(store, [(hostId, series)], at))[0];
            _due[index] = NextDueAfter(hostId, condition.Interval, now);
        }

        NextDue = _due.DefaultIfEmpty(long.MaxValue).Min();
        return new(_results);
    }

    public void Postpone(long until) => NextDue = until;

    // A host whose clock did not jump goes on at the old time, and a window at the new one would find nothing.
    private static long TimeOf(IEnumerable<SeriesInfo> series, long wall, long counted) =>
        series.Select(each => each.LastSample.ToUnixTimeSeconds()).Any(last => Math.Abs(last - wall) < Math.Abs(last - counted))
            ? wall
            : counted;
}
