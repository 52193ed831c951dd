using Argus.Head.History.Conditions;
using Argus.Head.Series;

namespace Argus.Head.History;

/// <summary>What each condition last said of one host, and when it is asked again.</summary>
internal sealed class HostVerdicts(long hostId, IReadOnlyList<NamedHistoryCondition> conditions)
{
    private readonly long[] _due = new long[conditions.Count];
    private readonly Dictionary<NamedHistoryCondition, IReadOnlyList<Verdict>> _verdicts = [];

    public IReadOnlyList<NamedHistoryCondition> Conditions => conditions;

    /// <summary>Unix seconds.</summary>
    public long NextDue { get; private set; }

    /// <summary>Each host has its own moment within an interval, so that the work is spread evenly.</summary>
    public static long NextTurn(long hostId, long interval, long now)
    {
        // A large prime scatters consecutive ids over the whole interval.
        var offset = hostId * 7919 % interval;
        return now + interval - (now + offset) % interval;
    }

    /// <summary>Asks the conditions that are due, and gives a copy of all the latest verdicts.</summary>
    public Dictionary<NamedHistoryCondition, IReadOnlyList<Verdict>> Update(ISeriesStore store, long now)
    {
        var series = conditions.Count > 0 ? store.List(hostId) : [];
        foreach (var (index, named) in conditions.Index().Where(each => _due[each.Index] <= now))
        {
            var condition = named.Condition;
            var subjects = condition.Read(store, hostId, series.Where(each => condition.Follows(each, now)), now, now);
            _verdicts[named] = [.. subjects.SelectMany(subject => condition.Judge(subject, now))];
            _due[index] = NextTurn(hostId, condition.Interval, now);
        }

        NextDue = _due.DefaultIfEmpty(long.MaxValue).Min();
        return new(_verdicts);
    }

    public void PutOff(long until) => NextDue = until;
}
