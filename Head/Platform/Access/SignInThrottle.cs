using System.Net;
using System.Net.Sockets;

namespace Argus.Head.Platform.Access;

/// <summary>
/// Slows the guessing of passwords. The tightest allowance is for one name from one address, so that a guesser does not lock
/// that user out elsewhere.
/// </summary>
internal sealed class SignInThrottle(TimeProvider time)
{
    private readonly Allowance _byPair = new(5, TimeSpan.FromMinutes(1));
    private readonly Allowance _byAddress = new(30, TimeSpan.FromSeconds(10));
    private readonly Allowance _byName = new(50, TimeSpan.FromSeconds(10));
    private readonly Lock _lock = new();
    private readonly long _started = time.GetTimestamp();

    // Monotonic, since a wall clock that is set back would lock people out.
    private long Now => time.GetElapsedTime(_started).Ticks;

    /// <summary>Counts an attempt before it is checked, so that parallel attempts cannot exceed the allowance.</summary>
    /// <returns>How long to wait; null if the attempt may go ahead.</returns>
    public TimeSpan? Take(string name, IPAddress? address)
    {
        var now = Now;
        var charges = Charges(name, address);
        lock (_lock)
        {
            if (charges.Max(charge => charge.Allowance.Wait(charge.Key, now)) is > 0 and var wait)
            {
                return TimeSpan.FromTicks(wait);
            }

            charges.ForEach(charge => charge.Allowance.Add(charge.Key, now, 1));
            return null;
        }
    }

    /// <summary>Takes back an attempt that had the right password.</summary>
    public void Refund(string name, IPAddress? address)
    {
        lock (_lock)
        {
            Charges(name, address).ForEach(charge => charge.Allowance.Add(charge.Key, Now, -1));
        }
    }

    // One IPv6 subscriber has a whole /64.
    private static string Network(IPAddress? address) =>
        address is { AddressFamily: AddressFamily.InterNetworkV6, IsIPv4MappedToIPv6: false }
        ? Convert.ToHexString(address.GetAddressBytes(), 0, 8)
        : $"{address?.MapToIPv4()}";

    private List<(Allowance Allowance, string Key)> Charges(string name, IPAddress? address) =>
        [(_byPair, $"{Network(address)} {name}"), (_byAddress, Network(address)), (_byName, name)];

    /// <summary>
    /// Leaky buckets in a table of fixed size. Keys that collide share one, so a flood of keys can evict nothing.
    /// </summary>
    private sealed class Allowance(int burst, TimeSpan interval)
    {
        private readonly long[] _emptyAt = new long[1 << 16];

        public long Wait(string key, long now) => Slot(key) - now - ((burst - 1) * interval.Ticks);

        public void Add(string key, long now, int attempts) => Slot(key) = Math.Max(Slot(key), now) + (attempts * interval.Ticks);

        private ref long Slot(string key) =>
            ref _emptyAt[key.GetHashCode(StringComparison.OrdinalIgnoreCase) & (_emptyAt.Length - 1)];
    }
}
