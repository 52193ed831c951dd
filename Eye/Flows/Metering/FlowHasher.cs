namespace Argus.Eye.Flows.Metering;

/// <summary>
/// Hashes both directions of a flow alike. Each end goes through NH, the universal hash of UMAC, whose random keys leave a sender
/// no way to aim for collisions.
/// </summary>
internal sealed class FlowHasher
{
    private readonly ulong _low = Key();
    private readonly ulong _high = Key();
    private readonly ulong _rest = Key();
    private readonly ulong _mixer = Key();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Of(in FlowKey key) =>
        (uint)((Of(key.Source, key.SourcePort, key.Channel) + Of(key.Destination, key.DestinationPort, key.Channel)) >> 32);

    private static ulong Key() => (ulong)Random.Shared.NextInt64() << 1 | 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Product(ulong word, ulong key) =>
        (ulong)((uint)word + (uint)key) * ((uint)(word >> 32) + (uint)(key >> 32));

    // Mixed before the ends are added, or two flows that swap their ports would collide.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Of(FlowAddress address, ushort port, uint channel)
    {
        var sum = Product(address.Low, _low) + Product(address.High, _high) + Product((ulong)channel << 32 | port, _rest);
        sum = (sum ^ sum >> 32) * _mixer;
        return (sum ^ sum >> 32) * _mixer;
    }
}
