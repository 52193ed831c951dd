namespace Argus.Eye.Flows.Tables;

/// <summary>
/// A key of a <see cref="KeyTable{TKey, TValue}"/>. Its hash is seeded, so that no sender can aim for collisions.
/// </summary>
internal interface ITableKey<TSelf> : IEquatable<TSelf>
{
    ulong Hash(ulong seed);
}

internal readonly record struct AddressKey(FlowAddress Address) : ITableKey<AddressKey>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Hash(ulong seed) => KeyHash.Of(Address, seed);
}

internal readonly record struct AddressPair(FlowAddress First, FlowAddress Second) : ITableKey<AddressPair>
{
    /// <summary>From the hashes of its addresses, in either order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint HashOf(uint one, uint other) => (uint)((one | 1UL << 32) * (other | 1UL << 32) >> 16);

    /// <summary>The same pair for both directions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static AddressPair Unordered(FlowAddress a, FlowAddress b)
    {
        // Swapped by a mask, because a branch on the direction would be guessed wrong half of the time.
        var swap = 0 - Convert.ToUInt64(a.High == b.High ? a.Low > b.Low : a.High > b.High);
        var (high, low) = ((a.High ^ b.High) & swap, (a.Low ^ b.Low) & swap);
        return new(new(a.High ^ high, a.Low ^ low), new(b.High ^ high, b.Low ^ low));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Hash(ulong seed) => HashOf((uint)KeyHash.Of(First, seed), (uint)KeyHash.Of(Second, seed));
}

internal readonly record struct InterfaceKey(FlowAddress Exporter, uint Index, bool IsOut) : ITableKey<InterfaceKey>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Hash(ulong seed) => KeyHash.Of(((ulong)Index << 1) | (IsOut ? 1UL : 0), KeyHash.Of(Exporter, seed));
}

/// <summary>A protocol and the server's port, which is 0 where there is none.</summary>
internal readonly record struct ServiceKey(byte Protocol, ushort Port) : ITableKey<ServiceKey>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Hash(ulong seed) => KeyHash.Of(((ulong)Port << 8) | Protocol, seed);
}

internal readonly record struct NameKey(string Name) : ITableKey<NameKey>
{
    public ulong Hash(ulong seed) => KeyHash.Of((uint)Name.GetHashCode(StringComparison.Ordinal), seed);
}

internal readonly record struct EndsAndService(AddressPair Ends, ServiceKey Service) : ITableKey<EndsAndService>
{
    public ulong Hash(ulong seed) => Ends.Hash(Service.Hash(seed));
}

/// <summary>Fibonacci hashing, which spreads neighbouring addresses evenly. The best bits are the top of the low 32.</summary>
internal static class KeyHash
{
    private const ulong GoldenRatio = 0x9E37_79B9_7F4A_7C15;

    public static ulong NewSeed() => (ulong)Random.Shared.NextInt64();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Of(FlowAddress address, ulong seed) => Of(address.Low, Of(address.High, seed));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Of(ulong value, ulong seed) => ulong.RotateLeft((value ^ seed) * GoldenRatio, 32);
}
