using Argus.Eye.Flows.Fields;

namespace Argus.Eye.Flows.Aggregating;

/// <summary>The flows that a rule has merged so far.</summary>
/// <param name="opened">On the aggregator's clock, in milliseconds.</param>
internal sealed class FlowGroup(AggregationRule rule, GroupKey key, long opened)
{
    /// <summary>How long after an interval its last flows may still arrive.</summary>
    private const long LongestWait = 30_000;

    /// <summary>Far from overflow, however many are added up.</summary>
    private const decimal LargestTerm = 1e19m * 2;

    private readonly (FieldValue Value, ulong Weight)[] _statistics = new (FieldValue, ulong)[rule.Statistics.Length];
    private (ulong Bytes, ulong Packets, ulong ReverseBytes, ulong ReversePackets, ulong Retransmissions, uint Flows) _sums;
    private (ushort Forward, ushort Reverse) _tcpFlags;
    private long _start = long.MaxValue;
    private long _end = long.MinValue;
    private long _lastArrival;

    public GroupKey Key => key;

    /// <summary>By the flows' own times, so that the same flows give the same groups however fast they come.</summary>
    public bool Takes(in FlowRecord flow) => (ulong)_sums.Flows + flow.MergedFlows < int.MaxValue
        && !(Math.Abs(flow.Start - _start) >= rule.Active)
        && !(Math.Max(flow.Start - _end, _start - flow.End) >= rule.Idle);

    /// <summary>By the times of arrival, since an exporter's clock may be wrong.</summary>
    public bool IsDue(long now) => now - opened >= (rule.Active ?? rule.Interval + Math.Min(rule.Interval ?? 0, LongestWait))
        || now - _lastArrival >= rule.Idle;

    public void Add(in FlowRecord flow, long now)
    {
        var flows = Math.Max(1, flow.MergedFlows);
        for (var index = 0; index < _statistics.Length; index++)
        {
            var (field, statistic) = rule.Statistics[index];
            if (field.Get(flow) is { IsMissing: false } value
                && (statistic >= Statistic.First || value.Number is >= -LargestTerm and <= LargestTerm))
            {
                var (before, weight) = _statistics[index];
                var isOutermost = statistic == Statistic.First ? flow.Start < _start : flow.End >= _end;
                _statistics[index] = (Merge(statistic, before, value, flows, isOutermost), weight + flows);
            }
        }

        _sums = (_sums.Bytes + flow.Bytes, _sums.Packets + flow.Packets, _sums.ReverseBytes + flow.ReverseBytes,
            _sums.ReversePackets + flow.ReversePackets, _sums.Retransmissions + flow.Retransmissions, _sums.Flows + flows);
        _tcpFlags = ((ushort)(_tcpFlags.Forward | flow.TcpFlags), (ushort)(_tcpFlags.Reverse | flow.ReverseTcpFlags));
        (_start, _end, _lastArrival) = (Math.Min(_start, flow.Start), Math.Max(_end, flow.End), now);
    }

    public FlowRecord ToRecord()
    {
        var flow = new FlowRecord { Start = _start, End = _end, MergedFlows = _sums.Flows };
        (flow.Exporter, flow.Format, flow.Sampling, flow.IsRepeat, flow.Twin, flow.Event, _) = key.Origin;
        (flow.Bytes, flow.Packets, flow.ReverseBytes, flow.ReversePackets, _, _) = _sums;
        (flow.TcpFlags, flow.ReverseTcpFlags) = _tcpFlags;
        flow.Retransmissions = uint.CreateSaturating(_sums.Retransmissions);
        foreach (var (index, (field, _)) in rule.Kept.Index())
        {
            field.Set(ref flow, key.Values[index]);
        }

        foreach (var (index, (field, statistic)) in rule.Statistics.Index())
        {
            var (value, weight) = _statistics[index];
            field.Set(ref flow, statistic == Statistic.Average && weight > 0 ? new(value.Number / weight) : value);
        }

        return flow;
    }

    /// <param name="isOutermost">The flow began before all the others, or for the last value ended after them.</param>
    private static FieldValue Merge(Statistic statistic, FieldValue before, FieldValue value, uint flows, bool isOutermost) =>
        statistic switch
        {
            Statistic.Average => new((before.Number ?? 0) + value.Number * flows),
            _ when before.IsMissing => value,
            Statistic.Sum => new(before.Number + value.Number),
            Statistic.Minimum => value.Number < before.Number ? value : before,
            Statistic.Maximum => value.Number > before.Number ? value : before,
            _ => isOutermost ? value : before,
        };
}
