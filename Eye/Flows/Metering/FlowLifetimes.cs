using Argus.Eye.Flows.Applications;
using Argus.Eye.Flows.Capture;
using Argus.Eye.Flows.Decoding;

namespace Argus.Eye.Flows.Metering;

/// <summary>Begins the flows of a cache, and exports each when it has closed, timed out or must make room.</summary>
internal sealed class FlowLifetimes(MeterOptions options, FlowCache cache, Inspector inspector, IFlowSink sink)
{
    public const long Second = 1_000_000;

    /// <summary>For the last ACK, and for what was still on its way.</summary>
    private const long SecondsAfterClosing = 1;

    private const long RestSeconds = 3600;

    /// <summary>A UDP flow with more packets than this is no single question and answer, and may go on.</summary>
    private const int ShortExchange = 8;

    /// <summary>This machine.</summary>
    private static readonly FlowAddress Exporter = FlowAddress.V4(0x7F00_0001);

    private readonly TimerWheel _wheel = new(options.MaxFlows);
    private readonly string?[] _serverNames = new string[options.MaxFlows];

    // Long names leave room for fewer flows, so that they cannot take more memory.
    private readonly long _roomForNames = Math.Max(options.MaxFlows * 32L, 1 << 16);
    private long _nameCharacters;
    private long _now;

    public ulong EndedEarly { get; private set; }

    /// <param name="replaced">The place of an earlier flow with the same key, if there is one.</param>
    /// <param name="side">Which end sent the packet.</param>
    public int Begin(in Packet packet, int replaced, out int side)
    {
        if (replaced != FlowCache.None)
        {
            End(replaced);
        }

        while (cache.IsFull || _nameCharacters > _roomForNames)
        {
            MakeRoom();
        }

        var place = cache.Add(packet.Hash);
        ref var flow = ref cache[place];
        side = (packet.TcpFlags & (TcpFlag.Syn | TcpFlag.Ack)) == (TcpFlag.Syn | TcpFlag.Ack) ? 1 : 0;
        (flow.Ends[side].Address, flow.Ends[side].Port) = (packet.Key.Source, packet.Key.SourcePort);
        (flow.Ends[1 - side].Address, flow.Ends[1 - side].Port) = (packet.Key.Destination, packet.Key.DestinationPort);
        (flow.Channel, flow.Icmp, flow.Tos) = (packet.Key.Channel, packet.Icmp, packet.Tos);
        flow.Start = flow.End = packet.Time;
        flow.Inspection.Begin();
        Schedule(place);
        return place;
    }

    /// <summary>Begins a flow's next record.</summary>
    public void Resume(int place, long time)
    {
        ref var flow = ref cache[place];
        if (!flow.IsResting)
        {
            Rest(place);
        }

        _wheel.Remove(place, isResting: true);
        (flow.IsResting, flow.Start, flow.End) = (false, time, time);
        if (flow.Inspection.DetectorNumber == 0)
        {
            flow.Inspection.Begin();
        }

        Schedule(place);
    }

    public void Reschedule(int place)
    {
        _wheel.Remove(place, isResting: false);
        Schedule(place);
    }

    public void SetServerName(int place, string name)
    {
        _nameCharacters += name.Length - (_serverNames[place]?.Length ?? 0);
        _serverNames[place] = name;
    }

    public void Advance(long second)
    {
        while (FirstDue(second) is not FlowCache.None and var place)
        {
            if (MayGoOn(cache[place]))
            {
                Rest(place);
            }
            else
            {
                End(place);
            }
        }

        while (_wheel.LongestResting is not FlowCache.None and var place && cache[place].End / Second + RestSeconds < second)
        {
            End(place);
        }

        _now = second;
    }

    public void EndAll()
    {
        while (cache.Count > 0)
        {
            var place = _wheel.First(long.MaxValue, out _) is not FlowCache.None and var first ? first : _wheel.LongestResting;
            PrefetchAfter(place);
            End(place);
        }
    }

    private static bool MayGoOn(in Biflow flow) => !flow.IsClosed && (flow.IsLasting || (flow.Protocol == IpPacket.Tcp
        ? ((flow.Ends[0].TcpFlags | flow.Ends[1].TcpFlags) & TcpFlag.Ack) != 0
        : flow.Ends[0].Packets + flow.Ends[1].Packets > ShortExchange
        || flow.Inspection.Detector?.NameSource == NameSource.QuicInitial));

    private void MakeRoom()
    {
        var place = _wheel.LongestResting is not FlowCache.None and var resting ? resting : FirstDue(long.MaxValue);
        EndedEarly += cache[place].IsResting || cache[place].IsClosed ? 0u : 1u;
        End(place);
    }

    // A flow that has had packets since it was queued is queued again, further back.
    private int FirstDue(long latest)
    {
        while (_wheel.First(latest, out var queued) is not FlowCache.None and var place)
        {
            PrefetchAfter(place);
            if (DueOf(cache[place]) <= queued)
            {
                return place;
            }

            Reschedule(place);
        }

        return FlowCache.None;
    }

    // Flows end by the thousand, and none of them has been touched for seconds.
    private void PrefetchAfter(int place)
    {
        if (_wheel.After(place) is not FlowCache.None and var next)
        {
            cache.PrefetchSlot(cache[next].Hash);
            if (_wheel.After(next) is not FlowCache.None and var later)
            {
                Prefetch.BothEndsOf(ref cache[later]);
                Prefetch.Of(ref _serverNames[later]);
                _wheel.PrefetchLinks(later);
            }
        }
    }

    private void Schedule(int place) => _wheel.Schedule(place, Math.Max(DueOf(cache[place]), _now));

    // The active timeout counts in whole seconds, so that a steady flow has a record at a steady pace.
    private long DueOf(in Biflow flow) => Math.Min(
        flow.Start / Second + options.ActiveSeconds,
        flow.End / Second + 1 + (flow.IsClosed ? SecondsAfterClosing : options.IdleSeconds));

    private void Rest(int place)
    {
        ref var flow = ref cache[place];
        _wheel.Remove(place, isResting: false);
        _wheel.Rest(place);
        var record = RecordOf(flow, _serverNames[place]);
        (flow.IsResting, flow.IsLasting, flow.RoundTrip, flow.Retransmissions) = (true, true, 0, 0);
        foreach (ref var end in flow.Ends)
        {
            (end.Bytes, end.Packets, end.TcpFlags) = (0, 0, 0);
        }

        sink.Add(record);
    }

    private void End(int place)
    {
        ref var flow = ref cache[place];
        var serverName = _serverNames[place];
        _wheel.Remove(place, flow.IsResting);
        inspector.Forget(ref flow.Inspection, place);
        cache.Remove(place);
        if (serverName is not null)
        {
            _nameCharacters -= serverName.Length;
            _serverNames[place] = null;
        }

        // Last, so that the cache is whole even if the sink fails.
        if (!flow.IsResting)
        {
            sink.Add(RecordOf(flow, serverName));
        }
    }

    private FlowRecord RecordOf(in Biflow flow, string? serverName)
    {
        ref readonly var client = ref flow.Ends[0];
        ref readonly var server = ref flow.Ends[1];
        var hasPorts = Ports.ArePartOf(flow.Protocol);
        return new()
        {
            Exporter = Exporter,
            Format = FlowFormat.Ipfix,
            Domain = options.Domain,
            IsMetered = true,
            Sampling = 1,
            Start = flow.Start / 1000,
            End = flow.End / 1000,
            Source = client.Address,
            Destination = server.Address,
            SourcePort = hasPorts ? client.Port : default,
            DestinationPort = hasPorts ? server.Port : default,
            Protocol = flow.Protocol,
            Bytes = client.Bytes,
            Packets = client.Packets,
            ReverseBytes = server.Bytes,
            ReversePackets = server.Packets,
            TcpFlags = client.TcpFlags,
            ReverseTcpFlags = server.TcpFlags,
            RoundTripMicroseconds = flow.RoundTrip,
            Retransmissions = flow.Retransmissions,
            Tos = flow.Tos,
            Icmp = flow.Icmp,
            Vlan = LinkLayer.OuterVlan(flow.Channel >> 8),
            Application = flow.Inspection.Detector?.Name,
            ServerName = serverName,
            Patterns = flow.Patterns,
        };
    }
}
