using Argus.Eye.Flows.Applications;
using Argus.Eye.Flows.Capture;
using Argus.Eye.Flows.Decoding;

namespace Argus.Eye.Flows.Metering;

/// <summary>Counts frames in their flows. It does no I/O, and allocates nothing for a packet. Not thread-safe.</summary>
internal sealed class FlowMeter : IFrameSink, IDisposable
{
    /// <summary>How far the clock may go back before that is taken for another clock, and not for packets out of order.</summary>
    private const long LongestStepBack = 60;

    private const int BatchSize = 64;

    /// <summary>How many packets before its turn a flow is asked for.</summary>
    private const int Ahead = 8;

    private readonly Packet[] _queue = new Packet[BatchSize];
    private readonly FlowHasher _hasher = new();
    private readonly BytePattern[] _patterns;
    private readonly Inspector _inspector;
    private readonly FlowCache _cache;
    private readonly FlowLifetimes _lifetimes;
    private FragmentTable? _fragments;
    private long _secondStart;
    private int _queued;

    public FlowMeter(MeterOptions options, IFlowSink sink)
    {
        (_patterns, _inspector, _cache) = (options.Patterns, new(options.ReadsNames), new(options.MaxFlows));
        _lifetimes = new(options, _cache, _inspector, sink);
    }

    /// <summary>Frames whose IP header was damaged or cut off.</summary>
    public ulong Unreadable { get; private set; }

    /// <summary>Flows that were exported before their time, because the cache was full.</summary>
    public ulong EndedEarly => _lifetimes.EndedEarly;

    public int Flows => _cache.Count;

    public unsafe void Add(in Frame frame)
    {
        fixed (byte* pinned = frame.Bytes)
        {
            Queue(frame);
            CountQueued();
        }
    }

    /// <summary>
    /// Faster than <see cref="Add(in Frame)"/>: the cache is far larger than the processor's, and the flows of a batch are
    /// fetched together. The frame's bytes must stay where they are until <see cref="CountQueued"/>.
    /// </summary>
    public void Queue(in Frame frame)
    {
        var bytes = LinkLayer.Payload(frame.Link, frame.Bytes, out var vlans);
        if (!IpPacket.TryParse(bytes, out var ip, frame.MissingBytes))
        {
            Unreadable += bytes.IsEmpty ? 0u : 1u;
            return;
        }

        ref var packet = ref _queue[_queued];
        packet = default;
        (packet.Time, packet.Bytes, packet.Tos) = (frame.UnixMicroseconds, ip.Length, ip.Tos);
        (packet.Key.Source, packet.Key.Destination, packet.Key.Channel) = (ip.Source, ip.Destination, vlans << 8 | ip.Protocol);
        if (ip.FragmentOffset > 0 || ip.MoreFragments)
        {
            AddFragment(packet, ip);
            return;
        }

        packet.ReadTransport(ip);
        _cache.PrefetchSlot(packet.Hash = _hasher.Of(packet.Key));
        if (++_queued == BatchSize)
        {
            CountQueued();
        }
    }

    public void CountQueued()
    {
        var packets = _queue.AsSpan(0, _queued);
        _queued = 0;
        for (var index = -Ahead; index < packets.Length; index++)
        {
            if (index + Ahead < packets.Length)
            {
                _cache.PrefetchFlow(packets[index + Ahead].Hash);
            }

            if (index >= 0)
            {
                Advance(packets[index].Time);
                Count(packets[index], 1);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance(long unixMicroseconds)
    {
        if ((ulong)(unixMicroseconds - _secondStart) >= FlowLifetimes.Second)
        {
            BeginSecond(unixMicroseconds / FlowLifetimes.Second);
        }
    }

    public void Flush()
    {
        _fragments?.Expire(long.MaxValue);
        _lifetimes.EndAll();
    }

    public void Dispose()
    {
        _cache.Dispose();
        _inspector.Dispose();
    }

    private void BeginSecond(long second)
    {
        var step = second - _secondStart / FlowLifetimes.Second;
        if (step is > 0 or < -LongestStepBack)
        {
            if (step < 0)
            {
                Flush();
            }

            _secondStart = second * FlowLifetimes.Second;
            _fragments?.Expire(_secondStart);
            _lifetimes.Advance(second);
        }
    }

    private void AddFragment(Packet packet, IpPacket ip)
    {
        CountQueued();
        Advance(packet.Time);
        _fragments ??= new((in key, time, bytes, packets) =>
            Count(new() { Key = key, Hash = _hasher.Of(key), Time = time, Bytes = bytes }, packets));
        if (ip.FragmentOffset > 0)
        {
            _fragments.AddLater(packet, ip);
            return;
        }

        packet.ReadTransport(ip);
        packet.Hash = _hasher.Of(packet.Key);
        Count(packet, 1);
        _fragments.AddFirst(packet, ip);
    }

    private void Count(in Packet packet, uint packets)
    {
        var place = _cache.Find(packet.Key, packet.Hash, out var side);
        if (place == FlowCache.None || TcpTracker.StartsAnew(_cache[place], side, packet))
        {
            place = _lifetimes.Begin(packet, replaced: place, out side);
        }

        ref var flow = ref _cache[place];
        ref var end = ref flow.Ends[side];
        if (flow.IsResting || end.Packets > int.MaxValue)
        {
            _lifetimes.Resume(place, packet.Time);
        }

        end.Bytes += packet.Bytes;
        end.Packets += packets;
        (flow.Start, flow.End) = (Math.Min(flow.Start, packet.Time), Math.Max(flow.End, packet.Time));
        var gap = 0;
        if (packet.TcpFlags != 0)
        {
            var wasClosed = flow.IsClosed;
            gap = TcpTracker.Track(ref flow, side, packet);
            if (flow.IsClosed != wasClosed)
            {
                _lifetimes.Reschedule(place);
            }
        }

        if ((flow.Inspection.PacketsLeft[side] > 0 || (end.State & EndState.HasSentData) == 0) && !packet.Payload.IsEmpty)
        {
            Inspect(place, side, packet, gap);
        }
    }

    private void Inspect(int place, int side, in Packet packet, int gap)
    {
        ref var flow = ref _cache[place];
        var isFirst = (flow.Ends[side].State & EndState.HasSentData) == 0;
        flow.Ends[side].State |= EndState.HasSentData;
        for (var index = 0; isFirst && index < _patterns.Length; index++)
        {
            flow.Patterns |= _patterns[index].IsIn(packet.Payload) ? 1u << index : 0;
        }

        if (flow.Inspection.PacketsLeft[side] == 0)
        {
            return;
        }

        var message = new Message(
            packet.Payload, flow.Protocol == IpPacket.Tcp, packet.Key.SourcePort, packet.Key.DestinationPort, isFirst);
        var sequence = packet.Sequence + ((packet.TcpFlags & TcpFlag.Syn) == 0 ? 0u : 1u);
        if (_inspector.Inspect(ref flow.Inspection, message, new(place, side, sequence, gap)) is { } name)
        {
            _lifetimes.SetServerName(place, name);
        }
    }
}
