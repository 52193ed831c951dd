using System.Net;
using System.Net.Sockets;

namespace Argus.Head.Operations.Eyes;

/// <summary>The latest refusal of each Eye at each address. A newcomer never displaces an Eye that is still trying.</summary>
internal sealed class RefusalList(int capacity, int perAddress)
{
    private static readonly TimeSpan Kept = TimeSpan.FromDays(1);
    private static readonly TimeSpan KeptWhenFull = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan BetweenSweeps = TimeSpan.FromMinutes(1);

    private readonly Lock _lock = new();
    private readonly Dictionary<(EyeId Eye, IPAddress? Address), RefusedEye> _latest = [];
    private readonly Dictionary<IPAddress, int> _counts = [];
    private Elapsed? _sweptAt;
    private Elapsed? _overflowedAt;

    /// <summary>Whether a sender has lately found no room.</summary>
    public bool IsIncomplete(Moment now)
    {
        lock (_lock)
        {
            return _overflowedAt is { } then && now.Since(then) < KeptWhenFull;
        }
    }

    public void Add(RefusedEye refused, Moment now)
    {
        var (key, network) = ((refused.Id, refused.Address), NetworkOf(refused.Address));
        lock (_lock)
        {
            if (!_latest.ContainsKey(key))
            {
                if (!HasRoom() && (_sweptAt is not { } then || now.Since(then) >= BetweenSweeps))
                {
                    _sweptAt = now.Elapsed;
                    Forget(now, KeptWhenFull);
                }

                if (!HasRoom())
                {
                    _overflowedAt = now.Elapsed;
                    return;
                }

                _counts[network] = _counts.GetValueOrDefault(network) + 1;
            }

            _latest[key] = refused;
        }

        bool HasRoom() => _latest.Count < capacity && _counts.GetValueOrDefault(network) < perAddress;
    }

    public RefusedEye[] Read(Moment now)
    {
        lock (_lock)
        {
            Forget(now, Kept);
            return [.. _latest.Values];
        }
    }

    // One machine may have a whole /64.
    private static IPAddress NetworkOf(IPAddress? address) =>
        address is { AddressFamily: AddressFamily.InterNetworkV6, IsIPv4MappedToIPv6: false }
            ? new([.. address.GetAddressBytes().AsSpan(0, 8), .. new byte[8]])
            : address ?? IPAddress.None;

    private void Forget(Moment now, TimeSpan age)
    {
        foreach (var (key, _) in _latest.Where(each => now.Since(each.Value.At) > age))
        {
            _latest.Remove(key);
            if (NetworkOf(key.Address) is var network && --_counts[network] == 0)
            {
                _counts.Remove(network);
            }
        }
    }
}
