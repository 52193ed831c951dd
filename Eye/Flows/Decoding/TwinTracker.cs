namespace Argus.Eye.Flows.Decoding;

/// <summary>Where a record was metered, beyond what it says itself.</summary>
/// <param name="Vrf">The input VRF plus one, or 0 if it was not exported.</param>
/// <param name="HasSpan">False if its start is only a guess.</param>
internal readonly record struct Metering(Session Session, uint Vrf = 0, bool HasSpan = true);

/// <summary>
/// Counts a flow that is metered at both ingress and egress as the larger of the two. What one side has reported is kept as a
/// credit. The other side's traffic is a repeat only up to that credit, so a total is never less than either side's.
/// </summary>
internal sealed class TwinTracker(IFlowSink sink)
{
    private const int GenerationSize = 100_000;
    private const ulong CreditsAFlow = 8;

    // Times are rounded, and line cards' clocks differ a little.
    private const long ToleranceMilliseconds = 2000;
    private const long UsualTimeoutMilliseconds = 60_000;
    private const double RoundingError = 1e-6;

    private readonly ulong _seed = (ulong)Random.Shared.NextInt64();
    private readonly Generations<ulong, Credit> _credits = new(GenerationSize);
    private readonly MeteredInterfaces _interfaces = new();

    /// <summary>Gives the sink a record that has a direction, or two parts of it if only some of it is a repeat.</summary>
    public void Pass(in FlowRecord flow, in Metering metering, in Arrival arrival)
    {
        if (flow.IsRepeat || !HasTraffic(flow))
        {
            sink.Add(flow);
        }
        else if (arrival.ManualDirection is { } chosen)
        {
            sink.Add(flow with { Twin = chosen == ObservedAt.Unknown || chosen == flow.Direction ? Twin.None : Twin.Yes });
        }
        else
        {
            Match(flow, metering, arrival);
        }
    }

    private static bool HasTraffic(in FlowRecord flow) =>
        (flow.Bytes | flow.Packets | flow.ReverseBytes | flow.ReversePackets) != 0;

    private static ulong Mix(ulong hash, params ReadOnlySpan<ulong> words)
    {
        foreach (var word in words)
        {
            hash = (hash ^ word) * 0x9E37_79B9_7F4A_7C15;
            hash ^= hash >> 32;
        }

        return hash;
    }

    /// <summary>How much of a counter is not in the unmatched rest, which is scaled.</summary>
    private static ulong Matched(ulong counter, double rest, double sampling) =>
        rest >= counter * sampling ? 0 : counter - Math.Min(counter, (ulong)Math.Ceiling((rest / sampling) - RoundingError));

    private void Match(in FlowRecord flow, in Metering metering, in Arrival arrival)
    {
        var hasEnds = !flow.Source.IsMissing && !flow.Destination.IsMissing;
        var twin = flow;
        (twin.Bytes, twin.Packets) = hasEnds ? Settle(flow, isReverse: false, metering, ref twin) : default;
        (twin.ReverseBytes, twin.ReversePackets) = hasEnds ? Settle(flow, isReverse: true, metering, ref twin) : default;
        var isTwin = HasTraffic(twin);

        // Two samplers seldom pick the same flows, so most of what they both stand for finds no match.
        if ((_interfaces.MayMeterTwice(flow, arrival.Now) || isTwin) && (flow.Sampling > 1 || !hasEnds))
        {
            arrival.Counters.Count(DecodeError.MeteredTwice);
        }

        if (!isTwin)
        {
            sink.Add(flow);
            return;
        }

        twin.Twin |= Twin.Yes;
        sink.Add(twin);
        var rest = flow;
        (rest.Bytes, rest.ReverseBytes) = (flow.Bytes - twin.Bytes, flow.ReverseBytes - twin.ReverseBytes);
        (rest.Packets, rest.ReversePackets) = (flow.Packets - twin.Packets, flow.ReversePackets - twin.ReversePackets);
        if (HasTraffic(rest))
        {
            sink.Add(rest);
        }
    }

    /// <summary>
    /// Offsets one direction of a record against the other side's credits, and keeps the rest as a new credit. Returns the amount
    /// that was offset.
    /// </summary>
    private (ulong Bytes, ulong Packets) Settle(in FlowRecord flow, bool isReverse, in Metering metering, ref FlowRecord twin)
    {
        var (bytes, packets) = isReverse ? (flow.ReverseBytes, flow.ReversePackets) : (flow.Bytes, flow.Packets);
        if ((bytes | packets) == 0)
        {
            return default;
        }

        var (input, output) = isReverse ? (flow.OutInterface, flow.InInterface) : (flow.InInterface, flow.OutInterface);
        var own = new Credit(
            new(metering.Session, flow.Direction, input, output, isReverse ? 0 : metering.Vrf),
            flow.Start - (metering.HasSpan ? 0 : UsualTimeoutMilliseconds), flow.End,
            bytes * flow.Sampling, packets * flow.Sampling);

        // A flow's credits have consecutive keys.
        var first = KeyOf(flow, isReverse);
        for (var key = first; key - first < CreditsAFlow && !own.IsSpent && _credits.TryGet(key, out var other); key++)
        {
            if (other.IsSpent || !own.Place.IsOtherSideOf(other.Place) || !own.IsAtTimeOf(other))
            {
                continue;
            }

            _credits.Set(key, other.Less(own));
            own = own.Less(other);
            var counted = other.Place;
            Join(ref twin, flow, isReverse ? (counted.Out, counted.In) : (counted.In, counted.Out));
        }

        if (!own.IsSpent)
        {
            Keep(first, own);
        }

        return (Matched(bytes, own.Bytes, flow.Sampling), Matched(packets, own.Packets, flow.Sampling));
    }

    /// <summary>Gives a twin the interfaces of both records, and marks those that the counted one lacks.</summary>
    private static void Join(ref FlowRecord twin, in FlowRecord flow, (uint In, uint Out) counted)
    {
        twin.Twin |= (flow.InInterface != 0 && counted.In == 0 ? Twin.AddsInInterface : Twin.None)
            | (flow.OutInterface != 0 && counted.Out == 0 ? Twin.AddsOutInterface : Twin.None);
        twin.InInterface = twin.InInterface == 0 ? counted.In : twin.InInterface;
        twin.OutInterface = twin.OutInterface == 0 ? counted.Out : twin.OutInterface;
    }

    /// <summary>Adds to the credit that this one continues, or takes a free key, or that of the oldest.</summary>
    private void Keep(ulong first, in Credit own)
    {
        var (oldest, oldestEnd) = (first, long.MaxValue);
        for (var key = first; key - first < CreditsAFlow; key++)
        {
            if (!_credits.TryGet(key, out var other) || other.IsSpent)
            {
                oldest = key;
                break;
            }

            if (other.Place == own.Place && own.IsWithin(UsualTimeoutMilliseconds, other))
            {
                _credits.Set(key, other.Plus(own));
                return;
            }

            (oldest, oldestEnd) = other.End < oldestEnd ? (key, other.End) : (oldest, oldestEnd);
        }

        _credits.Set(oldest, own);
    }

    private ulong KeyOf(in FlowRecord flow, bool isReverse)
    {
        var (source, destination) = isReverse ? (flow.Destination, flow.Source) : (flow.Source, flow.Destination);
        var (from, to) = isReverse ? (flow.DestinationPort, flow.SourcePort) : (flow.SourcePort, flow.DestinationPort);
        var rest = (ulong)flow.Protocol << 48 | (ulong)flow.Icmp << 32 | (ulong)from << 16 | to;
        var exporter = flow.Exporter;
        return Mix(_seed, exporter.High, exporter.Low, source.High, source.Low, destination.High, destination.Low, rest);
    }

    private readonly record struct Place(Session Session, ObservedAt Direction, uint In, uint Out, uint Vrf)
    {
        public bool IsOtherSideOf(in Place other) => Direction != other.Direction
            && Agree(In, other.In) && Agree(Out, other.Out) && Agree(Vrf, other.Vrf) && IsOneDevice(Session, other.Session);

        private static bool Agree(uint one, uint other) => one == other || one == 0 || other == 0;

        // Line cards have domains of their own, and some exporters change ports. Devices behind one address differ in more.
        private static bool IsOneDevice(Session one, Session other) =>
            one.Key.Port == other.Key.Port || (one.Key.Domain == other.Key.Domain && one.IsSameDevice(other));
    }

    /// <summary>Traffic that has counted, scaled by sampling, and that the other side has not yet reported.</summary>
    private readonly record struct Credit(Place Place, long Start, long End, double Bytes, double Packets)
    {
        public bool IsSpent => Bytes == 0 && Packets == 0;

        // A span that only follows another holds other packets.
        public bool IsAtTimeOf(in Credit other) => IsWithin(0, other)
            || Math.Abs(Start - other.Start) <= ToleranceMilliseconds || Math.Abs(End - other.End) <= ToleranceMilliseconds;

        public bool IsWithin(long gap, in Credit other) => Start < other.End + gap && other.Start < End + gap;

        public Credit Less(in Credit other) =>
            this with { Bytes = Math.Max(0, Bytes - other.Bytes), Packets = Math.Max(0, Packets - other.Packets) };

        public Credit Plus(in Credit other) =>
            new(Place, Math.Min(Start, other.Start), Math.Max(End, other.End), Bytes + other.Bytes, Packets + other.Packets);
    }
}
