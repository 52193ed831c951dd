using Argus.Head.Alerting.Health;
using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Operations.Overview;

internal enum HostSort
{
    Name,
    Status,
    Cpu,
    Memory,
    Disk,
    Traffic,
    Age,
}

internal enum StatusFilter
{
    Problem,
    Alarm,
    Stale,
    Warning,
    Ok,
}

/// <summary>Which hosts to list and in what order, as the page and the API both read it from the URL.</summary>
/// <param name="Words">Each must occur in the name or in a tag.</param>
/// <param name="Tags">The host must have them all.</param>
internal sealed record HostQuery(string[] Words, string[] Tags, StatusFilter? Status, HostSort Sort, SortOrder Order)
{
    public bool IsNarrowed => Words.Length > 0 || Tags.Length > 0 || Status is not null;

    public static HostQuery Of(QueryValues query)
    {
        var sort = query.Choice<HostSort>("sort") ?? HostSort.Name;
        return new(
            query.Text("q")?.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) ?? [],
            OfTags(query).Tags,
            query.Choice<StatusFilter>("status"),
            sort,
            query.Choice<SortOrder>("order") ?? UsualOrder(sort));
    }

    public static HostQuery OfTags(QueryValues query) =>
        new([], [.. query.All("tag")], null, HostSort.Name, SortOrder.Asc);

    /// <summary>The order that puts what matters first.</summary>
    public static SortOrder UsualOrder(HostSort sort) => sort == HostSort.Name ? SortOrder.Asc : SortOrder.Desc;

    public bool Covers(in HostIdentity host)
    {
        var covers = true;
        for (var i = 0; covers && i < Tags.Length; i++)
        {
            covers = host.Tags.Contains(Tags[i], StringComparer.OrdinalIgnoreCase);
        }

        for (var i = 0; covers && i < Words.Length; i++)
        {
            covers = host.HasWord(Words[i]);
        }

        return covers;
    }

    public bool Covers(HostStatus status) => Status switch
    {
        null => true,
        StatusFilter.Problem => status != HostStatus.Ok,
        StatusFilter.Alarm => status == HostStatus.Alarm,
        StatusFilter.Stale => status == HostStatus.Stale,
        StatusFilter.Warning => status == HostStatus.Warning,
        _ => status == HostStatus.Ok,
    };

    /// <param name="hosts">In the natural order of their names.</param>
    /// <param name="names">Null keeps that order among equals.</param>
    public IEnumerable<IndexedHost> Arrange(List<IndexedHost> hosts, IComparer<string>? names = null)
    {
        var wanted = Status is null ? hosts : hosts.Where(host => Covers(host.Status));
        return (Sort, Order, names) switch
        {
            (HostSort.Name, SortOrder.Asc, null) => wanted,
            (HostSort.Name, _, null) => wanted.Reverse(),
            (HostSort.Name, SortOrder.Asc, _) => wanted.OrderBy(host => host.Identity.Name, names),
            (HostSort.Name, _, _) => wanted.OrderByDescending(host => host.Identity.Name, names),
            (_, _, null) => wanted.OrderBy(host => host.Keys.For(Sort, Order)),
            _ => wanted.OrderBy(host => host.Keys.For(Sort, Order)).ThenBy(host => host.Identity.Name, names),
        };
    }
}
