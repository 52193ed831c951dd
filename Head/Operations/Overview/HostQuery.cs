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

    public bool Covers(MonitoredHost host) => (Words.Length == 0 && Tags.Length == 0) || HasWordsAndTags(host);

    public bool Covers(HostStatus status) => Status switch
    {
        null => true,
        StatusFilter.Problem => status != HostStatus.Ok,
        StatusFilter.Alarm => status == HostStatus.Alarm,
        StatusFilter.Stale => status == HostStatus.Stale,
        StatusFilter.Warning => status == HostStatus.Warning,
        _ => status == HostStatus.Ok,
    };

    /// <summary>In either order, old values come after current ones, and hosts without a value last.</summary>
    public IEnumerable<HostListRow> Arrange(IEnumerable<HostListRow> rows, IComparer<string>? nameOrder = null)
    {
        var (names, sign) = (nameOrder ?? StringComparer.OrdinalIgnoreCase, Order == SortOrder.Asc ? 1 : -1);
        var wanted = rows.Where(row => Covers(row.Health.Status));
        return (Sort, Order) switch
        {
            (HostSort.Name, SortOrder.Asc) => wanted.OrderBy(row => row.Host.Name, names),
            (HostSort.Name, _) => wanted.OrderByDescending(row => row.Host.Name, names),
            _ => wanted.OrderBy(row => Key(row, sign)).ThenBy(row => row.Host.Name, names),
        };
    }

    private bool HasWordsAndTags(MonitoredHost host) =>
        Array.TrueForAll(Tags, tag => host.Tags.Contains(tag, StringComparer.OrdinalIgnoreCase))
        && Array.TrueForAll(Words, host.HasWord);

    private (int Rank, double Value) Key(HostListRow row, int sign)
    {
        var from = Sort == HostSort.Traffic ? row.Summary.Traffic : row.Summary.Machine;
        var value = (Sort, from?.Metrics) switch
        {
            (HostSort.Status, _) => row.Urgency,
            (HostSort.Age, _) => -row.Host.LastSeen.ToUnixTimeMilliseconds(),
            (_, null) => double.NaN,
            (HostSort.Cpu, var metrics) => metrics.Cpu,
            (HostSort.Memory, var metrics) => metrics.Memory,
            (HostSort.Disk, var metrics) => metrics.Disk,
            (_, var metrics) => (double)metrics.Rates.In + metrics.Rates.Out,
        };
        var isOld = Sort is not (HostSort.Status or HostSort.Age) && from is { IsOld: true };
        return double.IsNaN(value) ? (2, 0) : (isOld ? 1 : 0, sign * value);
    }
}
