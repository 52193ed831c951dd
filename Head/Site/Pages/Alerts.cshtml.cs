using Argus.Head.Alerting.Alerts;
using Argus.Head.Alerting.Delivery;
using Argus.Head.Alerting.Processing;
using Argus.Head.Site.Api;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Argus.Head.Site.Tables;
using Microsoft.AspNetCore.Mvc;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Read, Forms = AccessRule.Operate)]
internal sealed class AlertsModel(AlertStore store, Acknowledgements acknowledgements, Outbox outbox) : FormPage
{
    public bool IsSearch { get; private set; }

    public IReadOnlyList<Alert> Open { get; private set; } = [];

    public IReadOnlyList<Alert> Cleared { get; private set; } = [];

    public IEnumerable<string> DeliveryFailures =>
        from backlog in outbox.Backlog()
        where backlog.LastError is not null
        select $"Action {backlog.Action} has {backlog.Waiting.Counted("notice")} waiting, and keeps trying: {backlog.LastError}";

    private string PathWithSearch => "alerts" + QueryString.Create(Request.Query.Where(parameter => parameter.Key != "handler"));

    public Task<IActionResult> OnPostAcknowledgeAsync() =>
        SubmitAsync(() => acknowledgements.AddAsync(Actor, IdField("alert"), Field("note")), PathWithSearch);

    public Task<IActionResult> OnPostUnacknowledgeAsync() =>
        SubmitAsync(() => acknowledgements.RemoveAsync(Actor, IdField("alert")), PathWithSearch);

    protected override void Load()
    {
        var search = AlertEndpoints.SearchOf(Request);
        if (search.State == AlertState.Cleared)
        {
            throw RequestException.Invalid("Cleared alerts are in the history, so the state is left out.").At("state");
        }

        IsSearch = search != new AlertSearch();
        Paging = Paging.Of(Request, 100, store.Count(search));
        Open = store.Find(search.SortedAs(Request.Parameters), Paging.Skipped, Paging.Size);
        Cleared = search.State is null ? store.Find(search with { State = AlertState.Cleared }, 0, 10) : [];
    }
}
