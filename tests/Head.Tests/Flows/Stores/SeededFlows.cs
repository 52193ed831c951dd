using Argus.Eye.Contracts.Flows;
using Argus.Head.Flows.Model;
using CsCheck;

namespace Argus.Head.Tests.Flows.Stores;

/// <summary>Three hours of flows of every kind, the same for each seed.</summary>
internal static class SeededFlows
{
    public const long Hour = 3_600_000;

    public static readonly long Start = TestHead.Start.ToUnixTimeMilliseconds();

    public static readonly string[] Texts =
    [
        "", "https", "HTTPS", "'; DROP TABLE records; --", "\\' OR 1 = 1 /*", "a\0b", "tab\tand\nline", "$1 ? {x} %",
        "žluťoučký kůň, longer than a cell",
    ];

    public static FlowScope Everything { get; } = new(Start - (24 * Hour), Start + (24 * Hour), FlowFilter.Everything);

    public static FlowAddress Address(string text) => FlowAddress.From(System.Net.IPAddress.Parse(text));

    public static FlowBatch Batch(params IEnumerable<StoredFlow> flows) => new(Guid.NewGuid(), flows.ToArray());

    /// <summary>A plain TCP flow, whose times are in seconds from <see cref="Start"/>.</summary>
    public static StoredFlow Flow(
        string source, int sourcePort, string destination, int destinationPort, int start = 0, int end = 0, ulong bytes = 100) =>
        new(
        new()
        {
            Exporter = Address("192.0.2.1"),
            Source = Address(source),
            SourcePort = (ushort)sourcePort,
            Destination = Address(destination),
            DestinationPort = (ushort)destinationPort,
            Start = Start + (start * 1000L),
            End = Start + (end * 1000L),
            Protocol = 6,
            Bytes = bytes,
            Packets = 1,
            Sampling = 1,
        },
        "eye", "", "", "");

    public static FlowLabels? Labels(params (string Name, string Value)[] labels) =>
        FlowLabels.Of(labels.Select(label => KeyValuePair.Create(label.Name, label.Value)));

    public static List<StoredFlow> Make(int seed, int count)
    {
        var random = new Random(seed);
        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
        ulong Below(long bound) => (ulong)random.NextInt64(bound);
        FlowAddress Any(bool isV6) => isV6
            ? new(Pick(0x2001_0db8_0000_0000UL, 0xfd00_0000_0001_0000UL) + Below(3),
                Pick(1UL, 2UL, 0xffff_0a00_0001UL, ulong.MaxValue))
            : FlowAddress.V4(Pick(0x0a00_0000u, 0x0a00_0100u, 0xc633_6400u) + (uint)Below(6));
        ushort Port() => Pick<ushort>(0, 22, 53, 443, 8080, 40_000, 50_001);

        StoredFlow Next(int index)
        {
            var (isV6, isBiflow, end) = (random.Next(4) == 0, random.Next(4) == 0, Start + (long)Below(3 * Hour));
            var record = new FlowRecord
            {
                Exporter = Pick(Address("192.0.2.1"), Address("2001:db8::1")),
                Start = end - Pick(0, 1, (long)Below(60_000), (long)Below(60_000), (long)Below(2 * Hour)),
                End = end,
                Source = Any(isV6),
                Destination = Any(isV6),
                SourcePort = Port(),
                DestinationPort = Port(),
                Protocol = Pick<byte>(6, 6, 17, 1),
                Bytes = Below(Pick(1000L, 1_000_000, 10_000_000_000)),
                Packets = Below(1000),
                ReverseBytes = isBiflow ? Below(100_000) : 0,
                ReversePackets = isBiflow ? Below(100) : 0,
                Sampling = Pick(1, 1, 1, 0, 2.5, 1000),
                IsRepeat = random.Next(12) == 0,
                InInterface = Pick(1u, 2u, uint.MaxValue),
                OutInterface = Pick(0u, 3u),
                SourceAs = Pick(0u, 64_500u, 4_200_000_000u),
                DestinationAs = Pick(0u, 64_501u),
                Application = Pick(Texts) is { Length: > 0 } application ? application : null,
                Event = Pick(FirewallEvent.None, FirewallEvent.TornDown, FirewallEvent.Denied),
                EventDetail = (uint)Below(2000),
                ConnectionId = ulong.MaxValue - (ulong)index,
                Format = Pick(Enum.GetValues<FlowFormat>()),
                Domain = (uint)Below(uint.MaxValue),
                TcpFlags = (ushort)Below(512),
                Tos = Pick<byte>(0, 184),
                Icmp = (ushort)(Below(65_536) * (ulong)(index % 2)),
                Direction = (ObservedAt)(index % 3),
                Vlan = Pick<ushort>(0, 4094),
                NextHop = Pick(default, Any(isV6)),
                NatSource = Pick(default, Any(false)),
                NatDestination = Pick(default, Any(true)),
                NatSourcePort = Port(),
                NatDestinationPort = Port(),
                IngressAcl = Pick(default, new AclId(0xfeed_0001, 2, 0)),
                EgressAcl = Pick(default, new AclId(0, 0, 3)),
                User = Pick(Texts) is { Length: > 0 } user ? user : null,
                ApplicationId = new((byte)Below(256), Below(long.MaxValue)),
            };
            if (index % 2 == 1)
            {
                record.ServerName = Pick(null, "example.com", "www.example.com", "a.b.example.org");
                record.Labels = Labels(("team", Pick(Texts)), ("cost_centre-2", Pick("", "7")));
                (record.MergedFlows, record.RoundTripMicroseconds) = (Pick(0u, 1u, 40u, uint.MaxValue), (uint)Below(90_000));
                (record.Retransmissions, record.ReverseTcpFlags) = ((uint)Below(3), Pick<ushort>(0, 18, 27));
            }

            return new(
                record, Pick("eye", "o'clock"), Pick("", "SI", "NZ"), Pick("", "BR"), Pick("", """{"note":"it's \"x\""}"""));
        }

        return [.. Enumerable.Range(0, count).Select(Next)];
    }

    /// <summary>What an unsampled NetFlow v5 exporter would have said of it.</summary>
    public static StoredFlow Basic(StoredFlow flow)
    {
        var (basic, whole) =
            (Flow("10.0.0.1", flow.Record.SourcePort, "10.0.1.2", flow.Record.DestinationPort, bytes: flow.Record.Bytes),
                flow.Record);
        var source = FlowAddress.V4((uint)whole.Source.Low);
        return basic with
        {
            Record = basic.Record with
            {
                Source = source,
                Start = whole.Start,
                End = whole.End,
                Domain = whole.Domain,
                TcpFlags = whole.TcpFlags,
            },
        };
    }

    /// <summary>What an Eye that meters packets would have said of it.</summary>
    public static StoredFlow Metered(StoredFlow flow)
    {
        var (basic, whole) = (Basic(flow), flow.Record);
        return basic with
        {
            Record = basic.Record with
            {
                Source = whole.Source,
                ReverseBytes = whole.ReverseBytes,
                Application = "tls",
                ServerName = whole.ServerName,
                Labels = whole.Labels,
                MergedFlows = whole.MergedFlows,
                RoundTripMicroseconds = whole.RoundTripMicroseconds,
                Retransmissions = whole.Retransmissions,
                ReverseTcpFlags = whole.ReverseTcpFlags,
            },
        };
    }

    /// <summary>A random filter whose values are taken from the flows, so that it is seldom empty.</summary>
    public static Gen<FlowFilter> Filter(IReadOnlyList<StoredFlow> flows, int depth = 2)
    {
        var flow = Gen.Int[0, flows.Count - 1].Select(index => new ModelFlow(flows[index], IsReverse: false));
        var leaf = Gen.Select(
            Gen.Enum<FlowField>(), flow, flow, Gen.Int[0, 3],
            (field, one, other, draw) => Between(field, one[field], other[field], isOpenEnded: draw == 3));
        if (depth == 0)
        {
            return leaf;
        }

        var part = Filter(flows, depth - 1);
        return Gen.Frequency<FlowFilter>(
            (2, leaf), (1, part.Select(FlowFilter (inner) => new FlowFilter.Not(inner))),
            (1, part.Array[0, 3].Select(FlowFilter (parts) => new FlowFilter.AllOf(parts))),
            (2, part.Array[0, 3].Select(FlowFilter (parts) => new FlowFilter.AnyOf(parts))));
    }

    private static FlowFilter Between(FlowField field, object first, object second, bool isOpenEnded) => (first, second) switch
    {
        (FlowAddress one, FlowAddress other) when ModelFlow.Compare(one, other) > 0 =>
            new FlowFilter.AddressRange(field, other, one),
        (FlowAddress one, FlowAddress other) => new FlowFilter.AddressRange(field, one, other),
        (ulong one, ulong other) when field == FlowField.TcpFlags => new FlowFilter.HasBits(field, one & other),
        (ulong one, ulong other) =>
            new FlowFilter.NumberRange(field, Math.Min(one, other), isOpenEnded ? ulong.MaxValue : Math.Max(one, other)),
        _ => new FlowFilter.TextIs(field, (string)first),
    };
}
