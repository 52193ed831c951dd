using Argus.Eye.Flows.Fields;

namespace Argus.Eye.Flows.Aggregating;

/// <summary>What decides how a record counts. Records that differ here are never merged, so that totals stay the same.</summary>
/// <param name="Directions">Whether each direction has traffic, since the Head counts a flow for each that has.</param>
internal readonly record struct Origin(
    FlowAddress Exporter, FlowFormat Format, double Sampling, bool IsRepeat, Twin Twin, FirewallEvent Event,
    (bool Forward, bool Reverse) Directions)
{
    public static Origin Of(in FlowRecord flow) => new(
        flow.Exporter, flow.Format, flow.Sampling, flow.IsRepeat, flow.Twin, flow.Event,
        ((flow.Bytes | flow.Packets) != 0, (flow.ReverseBytes | flow.ReversePackets) != 0));
}

/// <summary>What the flows of one group have in common.</summary>
/// <param name="Period">Which of the rule's fixed intervals they ended in.</param>
internal readonly record struct GroupKey(int Rule, Origin Origin, long Period, FieldValue[] Values)
{
    public bool Equals(GroupKey other) =>
        (Rule, Origin, Period) == (other.Rule, other.Origin, other.Period) && Values.AsSpan().SequenceEqual(other.Values);

    public override int GetHashCode()
    {
        var hash = default(HashCode);
        hash.Add((Rule, Origin, Period));
        foreach (var value in Values)
        {
            hash.Add(value);
        }

        return hash.ToHashCode();
    }
}
