using Argus.Eye.Flows.Decoding;
using Argus.Eye.Flows.Fields;

namespace Argus.Eye.Flows.Aggregating;

/// <summary>Merges each flow by the first rule that matches it. Other flows go straight on. Not thread-safe.</summary>
internal sealed class FlowAggregator(IReadOnlyList<AggregationRule> rules, IFlowSink next) : IFlowSink
{
    public const int MaxGroups = 65_536;

    private readonly Dictionary<GroupKey, LinkedListNode<FlowGroup>> _groups = [];
    private readonly LinkedList<FlowGroup> _oldestFirst = [];
    private readonly FieldValue[][] _scratch = [.. rules.Select(rule => new FieldValue[rule.Kept.Length])];
    private long _now;

    /// <summary>Groups that came out before their time, because there were too many.</summary>
    public ulong EndedEarly { get; private set; }

    /// <summary>For each rule, the flows that it took.</summary>
    public ulong[] Matched { get; } = new ulong[rules.Count];

    public void Add(in FlowRecord flow)
    {
        if (!TryMerge(flow))
        {
            next.Add(flow);
        }
    }

    /// <summary>False if the flow is to stay as it is.</summary>
    public bool TryMerge(in FlowRecord flow)
    {
        for (var index = 0; index < rules.Count; index++)
        {
            if (rules[index].Filter.Matches(flow))
            {
                Matched[index]++;
                if (!rules[index].Passes)
                {
                    GroupOf(flow, index).Add(flow, _now);
                }

                return !rules[index].Passes;
            }
        }

        return false;
    }

    /// <summary>Gives out the groups whose time is up.</summary>
    public void Advance(TimeSpan now)
    {
        _now = (long)now.TotalMilliseconds;
        for (var node = _oldestFirst.First; node is not null;)
        {
            (var current, node) = (node, node.Next);
            if (current.Value.IsDue(_now))
            {
                End(current);
            }
        }
    }

    public void Flush()
    {
        while (_oldestFirst.First is { } oldest)
        {
            End(oldest);
        }
    }

    private FlowGroup GroupOf(in FlowRecord flow, int index)
    {
        var (rule, values) = (rules[index], _scratch[index]);
        for (var at = 0; at < values.Length; at++)
        {
            var value = rule.Kept[at].Field.Get(flow);
            values[at] = rule.Kept[at].Mask is { } mask ? new(Address: mask.Apply(value.Address)) : value;
        }

        var key = new GroupKey(index, Origin.Of(flow), flow.End / rule.Interval ?? 0, values);
        if (_groups.TryGetValue(key, out var node))
        {
            if (node.Value.Takes(flow))
            {
                return node.Value;
            }

            End(node);
        }
        else if (_groups.Count == MaxGroups)
        {
            EndedEarly++;
            End(_oldestFirst.First!);
        }

        var group = new FlowGroup(rule, key with { Values = [.. values] }, _now);
        _groups[group.Key] = _oldestFirst.AddLast(group);
        return group;
    }

    private void End(LinkedListNode<FlowGroup> node)
    {
        _groups.Remove(node.Value.Key);
        _oldestFirst.Remove(node);
        next.Add(node.Value.ToRecord());
    }
}
