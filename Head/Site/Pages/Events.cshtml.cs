using Argus.Head.Fleet.Events;
using Argus.Head.Site.Api;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Argus.Head.Site.Pages.Times;
using Argus.Head.Site.Tables;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Read, HostScope.Filtered)]
internal sealed class EventsModel(EventStore store) : SitePage
{
    public IReadOnlyList<StoredEvent> Events { get; private set; } = [];

    protected override UsualRange UsualRange => UsualRange.Log;

    protected override void Load()
    {
        var search = EventEndpoints.SearchOf(Request);
        Paging = Paging.Of(Request, 100, store.Count(search));
        Events = store.Find(search.SortedAs(Request.Parameters), Paging.Skipped, Paging.Size);
    }
}
