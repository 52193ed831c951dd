using Argus.Head.Alerting.Alerts;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Argus.Head.Site.Tables;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Read)]
internal sealed class AlertHistoryModel(AlertStore store) : SitePage
{
    public IReadOnlyList<Alert> Alerts { get; private set; } = [];

    protected override void Load()
    {
        var search = AlertSearch.Of(Request.Parameters, Now) with { State = AlertState.Cleared };
        Paging = Paging.Of(Request, 100, store.Count(search));
        Alerts = store.Find(search.SortedAs(Request.Parameters), Paging.Skipped, Paging.Size);
    }
}
