namespace Argus.Eye.Flows.Metering;

/// <summary>What tells one flow from another, as one of its packets has it.</summary>
internal struct FlowKey
{
    public FlowAddress Source;
    public FlowAddress Destination;
    public ushort SourcePort;
    public ushort DestinationPort;

    /// <summary>The protocol in the low byte, then the outer and the inner VLAN in 12 bits each.</summary>
    public uint Channel;
}

/// <summary>Hashes both directions of a flow alike. It is seeded, so that no sender can aim for collisions.</summary>
internal readonly struct FlowHasher()
{
    private readonly ulong _low = Seed();
    private readonly ulong _high = Seed();
    private readonly ulong _port = Seed();
    private readonly ulong _channel = Seed();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Of(in FlowKey key) =>
        (uint)Fold(Of(key.Source, key.SourcePort) + Of(key.Destination, key.DestinationPort), key.Channel ^ _channel);

    private static ulong Seed() => (ulong)Random.Shared.NextInt64() << 1 | 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Fold(ulong one, ulong other) => Math.BigMul(one, other, out var low) ^ low;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Of(FlowAddress address, ushort port) => Fold(address.Low ^ _low ^ (port * _port), address.High ^ _high);
}
