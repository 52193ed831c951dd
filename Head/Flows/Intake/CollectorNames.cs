using Argus.Head.Fleet.Hosts;
using Argus.Head.Flows.Model;

namespace Argus.Head.Flows.Intake;

/// <summary>
/// A key is the name that the host had when the flow came. If other hosts had given that name up before, a tab and their number
/// follow. So the flows of two hosts never mix, whatever their times are, and even in roll-ups.
/// </summary>
internal sealed class CollectorNames(HostRegistry hosts) : ICollectorNames
{
    /// <summary>False while every key is its host's name.</summary>
    public bool HasRenames => !hosts.FormerNames.IsEmpty;

    /// <summary>The key of flows that come now.</summary>
    public string KeyFor(string name)
    {
        var spelling = hosts.Find(name)?.Name ?? name;
        return Key(spelling, hosts.FormerNames.TurnOf(spelling));
    }

    public IEnumerable<string> KeysOf(string name)
    {
        // The flows of a removed host keep the name that they came under.
        var orphans = hosts.FormerNames.Named(name).Where(former => hosts.Find(former.HostId) is null);
        var host = hosts.Follow(name);
        return (host is null ? orphans : orphans.Concat(hosts.FormerNames.Of(host.Id)))
            .Select(former => Key(former.Name, former.Turn))
            .Concat([Key(name, hosts.FormerNames.TurnOf(name)), KeyFor(host?.Name ?? name)]).Distinct();
    }

    public string NameOf(string key)
    {
        var name = key.Split('\t')[0];
        var former = hosts.FormerNames.Named(name).FirstOrDefault(each => Key(each.Name, each.Turn) == key);
        return (former is null ? null : hosts.Find(former.HostId)?.Name) ?? name;
    }

    private static string Key(string name, int turn) => turn == 0 ? name : $"{name}\t{turn}";
}
