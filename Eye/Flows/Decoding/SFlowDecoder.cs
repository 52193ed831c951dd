namespace Argus.Eye.Flows.Decoding;

/// <summary>sFlow v5: each flow sample becomes a record of one packet. Other samples are passed over.</summary>
internal sealed class SFlowDecoder(Sessions sessions, IFlowSink sink)
{
    private const uint FlowSample = 1;
    private const uint ExpandedFlowSample = 3;
    private const uint InternalInterface = 0x3FFF_FFFF;

    private readonly TwinTracker _twins = new(sink);

    /// <summary>Null if the agent's address does not identify it: loopback, unspecified or missing.</summary>
    public static FlowAddress? AgentOf(ReadOnlySpan<byte> datagram)
    {
        var agent = new XdrReader(datagram[4..]).TypedAddress();
        var isAnonymous = agent.IsV4
            ? (uint)agent.Low is 0 or (>= 0x7F00_0000 and <= 0x7FFF_FFFF)
            : agent is { High: 0, Low: <= 1 };
        return isAnonymous ? null : agent;
    }

    public DecodeError? Decode(ReadOnlySpan<byte> datagram, in Arrival arrival)
    {
        var reader = new XdrReader(datagram[4..]);
        var agent = reader.TypedAddress();
        var (subAgent, sequence, _, count) = (reader.Number(), reader.Number(), reader.Number(), reader.Number());
        if (reader.Failed)
        {
            return DecodeError.Truncated;
        }

        // A relay sends for many agents from one port, and each numbers its own datagrams.
        var session = sessions.Of(arrival, FlowFormat.SFlow5, (uint)HashCode.Combine(agent, subAgent));
        session.TrackSequence(sequence, 1, arrival.Counters);
        for (; count > 0; count--)
        {
            var kind = reader.Number();
            var sample = reader.Opaque();
            if (reader.Failed)
            {
                return DecodeError.Truncated;
            }

            if (kind is not (FlowSample or ExpandedFlowSample))
            {
                continue;
            }

            var flow = new FlowRecord { Exporter = arrival.Exporter, Format = FlowFormat.SFlow5, Domain = subAgent, Packets = 1 };
            flow.Start = flow.End = arrival.Now;
            if (ReadSample(new(sample), kind == ExpandedFlowSample, ref flow))
            {
                flow.Sampling = arrival.ManualRate ?? StatedRate.Checked(flow.Sampling).Use(arrival.Counters);
                _twins.Pass(flow, new(session), arrival);
            }
            else
            {
                arrival.Counters.Count(DecodeError.BadRecord);
            }
        }

        return null;
    }

    private static bool ReadSample(XdrReader sample, bool expanded, ref FlowRecord flow)
    {
        // The sequence number comes before the source; the pool and drops after the rate.
        sample.Take(4);
        var source = SourceInterface(ref sample, expanded);
        flow.Sampling = Math.Max(1, sample.Number());
        sample.Take(8);
        flow.InInterface = Interface(ref sample, expanded);
        flow.OutInterface = Interface(ref sample, expanded);
        flow.Direction = (source == flow.InInterface, source == flow.OutInterface) switch
        {
            (true, false) when source != 0 => ObservedAt.Ingress,
            (false, true) when source != 0 => ObservedAt.Egress,
            _ => ObservedAt.Unknown,
        };
        var hasHeader = false;
        for (var count = sample.Number(); count > 0 && !sample.Failed; count--)
        {
            var kind = sample.Number();
            SFlowRecords.Read(kind, new(sample.Opaque()), ref flow, ref hasHeader);
        }

        Ports.Normalize(ref flow);
        return !sample.Failed;
    }

    // Other types than 0 are a VLAN or a part of the device.
    private static uint SourceInterface(ref XdrReader sample, bool expanded)
    {
        var first = sample.Number();
        var (type, index) = expanded ? (first, sample.Number()) : (first >> 24, first);
        return type == 0 ? index : 0;
    }

    // Other formats than 0 give a reason for a discard, or a number of interfaces.
    private static uint Interface(ref XdrReader sample, bool expanded)
    {
        var first = sample.Number();
        var (format, index) = expanded ? (first, sample.Number()) : (first >> 30, first);
        return format == 0 && index != InternalInterface ? index : 0;
    }
}
