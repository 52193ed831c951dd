using Argus.Eye.Flows.Tables;

namespace Argus.Eye.Flows.Findings;

/// <summary>Finds scans and SYN floods among the attempts to connect that came to nothing, a minute at a time.</summary>
/// <param name="scanThreshold">How many ports or addresses make a scan.</param>
/// <param name="floodThreshold">How many SYN packets make a flood.</param>
internal sealed class ScanFinder(int scanThreshold, int floodThreshold)
{
    public const int Capacity = 32_768;

    private const byte Tcp = 6;
    private const byte Udp = 17;
    private const int FirstTraceroutePort = 33_434;

    /// <summary>Some exporters give only the first packet's flags, so a SYN counts only in packets too small for data.</summary>
    private const ulong LongestBarePacket = 120;

    private static readonly TimeSpan Window = TimeSpan.FromMinutes(1);

    private readonly FindingList _portScans = new();
    private readonly FindingList _addressScans = new();
    private readonly FindingList _floods = new();
    private Tallies? _tallies;
    private TimeSpan _windowStart;
    private TimeSpan _now;

    /// <summary>Whether the flow may be an attempt. Most are not, and cost only this.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool MayMatter(in FlowRecord flow) => flow.IsMetered | flow.Event == FirewallEvent.Denied
        | ((flow.TcpFlags & TcpFlag.Ack) == 0 & flow.TcpFlags != 0) | flow.Icmp != 0;

    public void Add(in FlowRecord flow)
    {
        // A sample of a good connection may hold nothing but its SYN, and a merged record need not have its ends.
        if (!IsAttempt(flow) || flow.Sampling > 1 || flow.WasSampled || flow.MergedFlows > 0 || IsUnspecified(flow.Source)
            || IsUnspecified(flow.Destination))
        {
            return;
        }

        var tallies = _tallies ??= new();
        var service = new ServiceKey(flow.Protocol, flow.DestinationPort);
        if (tallies.Attempts.Entries.Length == Capacity)
        {
            tallies.ClearScans();
        }

        if (tallies.Attempts.FindOrAdd(new(new(flow.Source, flow.Destination), service))++ == 0)
        {
            Count(tallies.Ports, _portScans, new(new(flow.Source, flow.Destination), new(flow.Protocol, 0)), 1, scanThreshold,
                flow);
            Count(tallies.Addresses, _addressScans, new(new(flow.Source, default), service), 1, scanThreshold, flow);
        }

        // A refused connection holds nothing open.
        if ((flow.TcpFlags & (TcpFlag.Syn | TcpFlag.Ack)) == TcpFlag.Syn && (flow.ReverseTcpFlags & TcpFlag.Reset) == 0)
        {
            if (tallies.Syns.Entries.Length == Capacity)
            {
                tallies.Syns.Clear();
            }

            Count(tallies.Syns, _floods, new(new(default, flow.Destination), service), flow.Packets, floodThreshold, flow);
        }
    }

    public void Advance(TimeSpan now)
    {
        _now = now;
        if (now - _windowStart >= Window)
        {
            _windowStart = now;
            _tallies?.ClearScans();
            _tallies?.Syns.Clear();
        }
    }

    public List<XElement> Report() =>
    [
        .. _portScans.Report("port-scan", _now, (key, found) =>
        [
            new("name", $"{key.Ends.First} to {key.Ends.Second} {Protocols.NameOf(key.Service.Protocol)}"),
            new("source", key.Ends.First), new("destination", key.Ends.Second), .. Service(key), new("ports", found.Count),
        ]),
        .. _addressScans.Report("address-scan", _now, (key, found) =>
            [Name(key.Ends.First, key), new("source", key.Ends.First), .. Service(key), new("addresses", found.Count)]),
        .. _floods.Report("syn-flood", _now, (key, found) =>
            [Name(key.Ends.Second, key), new("destination", key.Ends.Second), .. Service(key), new("packets", found.Count)]),
    ];

    private static bool IsUnspecified(FlowAddress address) => address.IsMissing || address == FlowAddress.V4(0);

    private static bool IsAttempt(in FlowRecord flow) => flow.Event == FirewallEvent.Denied || flow.Protocol switch
    {
        Tcp => (flow.TcpFlags & TcpFlag.Ack) == 0 && (flow.TcpFlags & (TcpFlag.Syn | TcpFlag.Fin)) != 0
            && flow.Bytes <= flow.Packets * LongestBarePacket,

        // Only the meter knows that no answer came. A low source port is a server's, whose questions may have come another way.
        Udp => flow.IsMetered && flow.ReversePackets == 0 && flow.Packets <= 3 && flow.SourcePort >= 1024
            && flow.DestinationPort is < FirstTraceroutePort or > FirstTraceroutePort + 100,
        Ports.Icmp => flow.Icmp == Ports.EchoRequest && flow.ReversePackets == 0,
        Ports.IcmpV6 => flow.Icmp == Ports.EchoRequestV6 && flow.ReversePackets == 0,
        _ => false,
    };

    private static XAttribute Name(FlowAddress address, EndsAndService key) =>
        new("name", $"{address} {Protocols.NameOf(key.Service.Protocol)}{(key.Service.Port == 0 ? "" : $"/{key.Service.Port}")}");

    private static XAttribute?[] Service(EndsAndService key) =>
        [new("protocol", Protocols.NameOf(key.Service.Protocol)), key.Service.Port == 0 ? null : new("port", key.Service.Port)];

    private void Count(
        KeyTable<EndsAndService, ulong> table, FindingList list, EndsAndService key, ulong amount, int threshold,
        in FlowRecord flow)
    {
        var count = table.FindOrAdd(key) += amount;
        if (count >= (ulong)threshold && list.Note(key, flow, _now) is { } finding)
        {
            finding.Count = Math.Max(finding.Count, count);
        }
    }

    /// <summary>Each attempt adds at most one key to the ports and the addresses, so those never fill first.</summary>
    private sealed class Tallies
    {
        public KeyTable<EndsAndService, ulong> Attempts { get; } = new(Capacity);

        public KeyTable<EndsAndService, ulong> Ports { get; } = new(Capacity);

        public KeyTable<EndsAndService, ulong> Addresses { get; } = new(Capacity);

        public KeyTable<EndsAndService, ulong> Syns { get; } = new(Capacity);

        public void ClearScans()
        {
            Attempts.Clear();
            Ports.Clear();
            Addresses.Clear();
        }
    }
}
