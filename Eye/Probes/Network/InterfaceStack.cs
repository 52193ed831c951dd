namespace Argus.Eye.Probes.Network;

/// <summary>Works out from /sys/class/net which interfaces carry bytes that others among those reported carry too.</summary>
internal sealed class InterfaceStack(SystemRoot system)
{
    private const string LowerPrefix = "lower_";

    private static readonly string[] VirtualKinds = ["bond", "vlan", "bridge", "team", "macvlan", "vxlan", "wireguard"];

    private readonly Dictionary<string, string[]> _entries = [];

    public HashSet<string> StackedAmong(IReadOnlyCollection<string> names)
    {
        if (names.Count < 2)
        {
            return [];
        }

        // Traffic is counted on the reported interfaces nearest to the wire. The exception is an adapter above another, as on
        // Azure or a router's built-in switch, which sees more than the one below.
        var covered = names.Where(IsHardware).SelectMany(Below).ToHashSet();
        var lowest = names.Where(name => !covered.Contains(name) && (IsHardware(name) || !Below(name).Any(names.Contains)))
            .ToList();
        var wired = lowest.FindAll(name => IsHardware(name) || Below(name).Any(IsHardware));

        // A container has no hardware.
        return [.. names.Except(wired.Count > 0 ? wired : lowest.Where(name => !IsVirtualKind(name)))];
    }

    private string[] Entries(string name) =>
        _entries.TryGetValue(name, out var entries) ? entries : _entries[name] = system.Names($"sys/class/net/{name}");

    private bool IsHardware(string name) => Entries(name).Contains("device");

    private bool IsVirtualKind(string name) => StackedInterfaces.HasUsualName(name)
        || Entries(name).Any(entry => entry is "bridge" or "bonding" or "tun_flags")
        || system.ReadLines($"sys/class/net/{name}/uevent")
            .Any(line => line.Split('=') is ["DEVTYPE", var kind] && VirtualKinds.Contains(kind));

    private HashSet<string> Below(string name)
    {
        HashSet<string> found = [];
        Descend(name);
        return found;

        void Descend(string upper)
        {
            foreach (var entry in Entries(upper))
            {
                if (entry.StartsWith(LowerPrefix, StringComparison.Ordinal) && found.Add(entry[LowerPrefix.Length..]))
                {
                    Descend(entry[LowerPrefix.Length..]);
                }
            }
        }
    }
}
