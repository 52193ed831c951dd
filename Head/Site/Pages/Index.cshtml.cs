using Argus.Head.Alerting.Health;
using Argus.Head.Fleet.Series;
using Argus.Head.Operations.Overview;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Argus.Head.Site.Tables;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Read, HostScope.Filtered)]
internal sealed class IndexModel(HostList hosts, HostIndex index, KeyMetricsLoader loader, ISeriesStore store) : SitePage
{
    public HostQuery Query => field ??= HostQuery.Of(Request.Parameters);

    /// <summary>Of the hosts that match the search.</summary>
    public List<HostListRow> Problems { get; private set; } = [];

    public List<(HostListRow Row, Sparkline? Sparkline)> Shown { get; private set; } = [];

    public Dictionary<HostStatus, int> Counts { get; private set; } = [];

    public TagList Tags => index.Tags(Caller.Hosts);

    public bool IsEmpty => Counts.Count == 0 && !Query.IsNarrowed;

    public bool IsStarting => !loader.IsDone;

    public string EyeCommand =>
        $"argus-eye -u {HttpContext.AbsoluteLink()} --every 60{(Caller.Kind == CallerKind.Local ? "" : " --token-file FILE")}";

    protected override async Task LoadAsync()
    {
        var found = hosts.Find(Caller.Hosts, Query);
        Problems = [.. found.Where(host => host.Status != HostStatus.Ok).Select(hosts.RowOf)];
        Counts = Problems.CountBy(row => row.Health.Status).Append(new(HostStatus.Ok, found.Count - Problems.Count))
            .Where(count => count.Value > 0).ToDictionary();
        Paging = Paging.Of(Request, 50, Counts.Where(count => Query.Covers(count.Key)).Sum(count => count.Value));
        List<HostListRow> page = [.. Paging.Slice(Query.Arrange(found)).Select(hosts.RowOf)];
        var sparklines = await Sparkline.ReadAsync(store, page, Now, HttpContext.RequestAborted);
        Shown = page.ConvertAll(row => (row, sparklines.GetValueOrDefault(row.Host.Id)));
    }
}
