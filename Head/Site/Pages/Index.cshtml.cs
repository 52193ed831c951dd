using Argus.Head.Alerting.Health;
using Argus.Head.Operations.Overview;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Argus.Head.Site.Tables;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Read, HostScope.Filtered)]
internal sealed class IndexModel(HostList hosts, KeyMetricsLoader loader) : SitePage
{
    public HostQuery Query => field ??= HostQuery.Of(Request.Parameters);

    /// <summary>The hosts that match the search, whatever their status.</summary>
    public List<HostListRow> Rows { get; private set; } = [];

    public IEnumerable<HostListRow> Shown => Paging.Slice(Query.Arrange(Rows, NaturalOrder.Instance));

    public Dictionary<HostStatus, int> Counts { get; private set; } = [];

    public IEnumerable<string> Tags => hosts.Tags(Caller.Hosts);

    public bool IsEmpty => Rows.Count == 0 && !Query.IsNarrowed;

    public bool IsStarting => !loader.IsDone;

    public string EyeCommand =>
        $"argus-eye -u {HttpContext.AbsoluteLink()} --every 60{(Caller.Kind == CallerKind.Local ? "" : " --token-file FILE")}";

    protected override void Load()
    {
        Rows = hosts.Find(Caller.Hosts, Query);
        Counts = Rows.CountBy(row => row.Health.Status).ToDictionary();
        Paging = Paging.Of(Request, 50, Counts.Where(count => Query.Covers(count.Key)).Sum(count => count.Value));
    }
}
