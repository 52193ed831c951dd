using Argus.Eye.Flows.Matching;
using Argus.Eye.Flows.Tables;

namespace Argus.Eye.Flows.Collecting;

internal sealed record CounterReading(
    string Name, CounterValue Bytes, Grouping? Grouping, List<BreakdownEntry<AddressPair>> Groups);

/// <summary>Runs each flow down the rules, in order, to the first that matches and does not say to continue.</summary>
internal sealed class NamedCounters
{
    private readonly Counter[] _counters;
    private readonly (CounterRule Rule, Counter Counter)[] _rules;
    private long _flowNumber;

    public NamedCounters(IReadOnlyList<CounterRule> rules, int maxGroups)
    {
        _counters = [.. rules.DistinctBy(rule => rule.Name).Select(rule => new Counter(rule.Name, rule.Grouping, maxGroups))];
        _rules = [.. rules.Select(rule => (rule, _counters.First(counter => counter.Name == rule.Name)))];
    }

    public void Add(in OneWayFlow flow)
    {
        _flowNumber++;
        foreach (var (rule, counter) in _rules)
        {
            if (rule.Filter.Matches(flow))
            {
                counter.AddOnce(flow, _flowNumber);
                if (!rule.Continues)
                {
                    return;
                }
            }
        }
    }

    public CounterReading[] Read(TimeSpan interval) => Array.ConvertAll(_counters, counter => counter.Read(interval));

    private sealed class Counter(string name, Grouping? grouping, int maxGroups)
    {
        private readonly Breakdown<AddressPair> _groups = new(grouping is null ? 1 : maxGroups);
        private RunningCounter _bytes;
        private long _lastFlowNumber;

        public string Name => name;

        // Several rules may lead one flow to the same counter.
        public void AddOnce(in OneWayFlow flow, long flowNumber)
        {
            if (flowNumber == _lastFlowNumber)
            {
                return;
            }

            _lastFlowNumber = flowNumber;
            _bytes.Add(flow.Bytes);
            if (grouping is not null)
            {
                _groups.Add(grouping.GroupOf(flow), flow.Bytes);
            }
        }

        public CounterReading Read(TimeSpan interval) => new(name, _bytes.Read(), grouping, _groups.Read(interval));
    }
}
