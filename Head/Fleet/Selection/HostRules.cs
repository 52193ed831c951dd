using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Fleet.Selection;

/// <summary>Finds the host lists that cover a host. Plain names are looked up, since there may be thousands.</summary>
internal sealed class HostRules(IReadOnlyList<HostSelector> lists)
{
    private readonly ILookup<string, int> _byName = lists.Index()
        .SelectMany(list => list.Item.PlainNames, (list, name) => (list.Index, Name: name))
        .ToLookup(each => each.Name, each => each.Index, StringComparer.OrdinalIgnoreCase);

    private readonly List<(int Index, HostSelector Hosts)> _byPattern =
        [.. from list in lists.Index() let rest = list.Item.Patterns where rest is not null select (list.Index, rest)];

    /// <summary>Their positions, in no order and perhaps repeated.</summary>
    public IEnumerable<int> Covering(HostIdentity host) => host.FormerNames.Count > 0

        // A list may want a renamed host by one name and leave it out by another, which no lookup shows.
        ? Enumerable.Range(0, lists.Count).Where(index => lists[index].Covers(host))
        : _byName[host.Name].Where(index => !lists[index].ExcludesTags || lists[index].Covers(host))
            .Concat(_byPattern.Where(list => list.Hosts.Covers(host)).Select(list => list.Index));
}
