using Argus.Head.Alerting.Alerts;
using Argus.Head.Site.Api;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Argus.Head.Site.Pages.Times;
using Argus.Head.Site.Tables;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Read)]
internal sealed class AlertHistoryModel(AlertStore store) : SitePage
{
    public IReadOnlyList<Alert> Alerts { get; private set; } = [];

    protected override UsualRange UsualRange => UsualRange.Log;

    protected override void Load()
    {
        var search = AlertEndpoints.SearchOf(Request) switch
        {
            { State: null or AlertState.Cleared } asked => asked with { State = AlertState.Cleared },
            _ => throw RequestException.Invalid("The history has only cleared alerts, so the state is left out.").At("state"),
        };
        Paging = Paging.Of(Request, 100, store.Count(search));
        Alerts = store.Find(search.SortedAs(Request.Parameters), Paging.Skipped, Paging.Size);
    }
}
