using Argus.Eye.Flows.Capture;

namespace Argus.Eye.Flows.Metering;

/// <summary>Counts packets that have no transport header in a flow.</summary>
internal delegate void FragmentCounter(in FlowKey key, long time, uint bytes, uint packets);

/// <summary>
/// Only a packet's first fragment has its ports, so they are remembered here for the others. Those that overtake it wait here,
/// and count in a flow without ports if it never comes.
/// </summary>
internal sealed class FragmentTable(FragmentCounter count)
{
    private const int Size = 4096;
    private const long LifetimeMicroseconds = 5_000_000;

    private readonly Entry[] _entries = new Entry[Size];
    private readonly FlowHasher _hasher = new();
    private int _waiting;

    /// <summary>Call it once the fragment has been counted, since it decides the flow's direction.</summary>
    public void AddFirst(in Packet packet, in IpPacket ip)
    {
        ref var entry = ref EntryOf(packet, ip);
        (entry.Key, entry.HasPorts, entry.Time) = (packet.Key, true, packet.Time);
        Release(ref entry);
    }

    public void AddLater(in Packet packet, in IpPacket ip)
    {
        ref var entry = ref EntryOf(packet, ip);
        _waiting += entry.Packets++ == 0 ? 1 : 0;
        entry.Bytes += packet.Bytes;
        if (entry.HasPorts || entry.Packets == byte.MaxValue || packet.Bytes > ushort.MaxValue)
        {
            entry.Time = packet.Time;
            Release(ref entry);
        }
    }

    /// <summary>Gives up on the first fragments that should have come by now.</summary>
    public void Expire(long now)
    {
        for (var index = 0; _waiting > 0 && index < Size; index++)
        {
            if (now - _entries[index].Time > LifetimeMicroseconds)
            {
                Release(ref _entries[index]);
            }
        }
    }

    private ref Entry EntryOf(scoped in Packet packet, scoped in IpPacket ip)
    {
        var key = packet.Key with { SourcePort = 0, DestinationPort = 0 };

        // In IPv6 only the first fragment shows the protocol, if further headers follow the fragment's own.
        var told = key.Source.IsV4 ? uint.MaxValue : ~0xFFu;
        var hash = _hasher.Of(key with
        {
            SourcePort = (ushort)ip.FragmentId,
            DestinationPort = (ushort)(ip.FragmentId >> 16),
            Channel = key.Channel & told,
        });
        ref var entry = ref _entries[hash & (Size - 1)];
        if (entry.Id != ip.FragmentId || entry.Key.Source != key.Source || entry.Key.Destination != key.Destination
            || ((entry.Key.Channel ^ key.Channel) & told) != 0 || Math.Abs(packet.Time - entry.Time) > LifetimeMicroseconds)
        {
            Release(ref entry);
            entry = new() { Key = key, Id = ip.FragmentId, Time = packet.Time };
        }

        return ref entry;
    }

    private void Release(ref Entry entry)
    {
        if (entry.Packets > 0)
        {
            var (bytes, packets) = (entry.Bytes, entry.Packets);
            (entry.Bytes, entry.Packets) = (0, 0);
            _waiting--;
            count(entry.Key, entry.Time, bytes, packets);
        }
    }

    private struct Entry
    {
        public FlowKey Key;
        public long Time;
        public uint Id;
        public uint Bytes;
        public byte Packets;
        public bool HasPorts;
    }
}
