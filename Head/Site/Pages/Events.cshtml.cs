using Argus.Head.Fleet.Events;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Read, HostScope.Filtered)]
internal sealed class EventsModel(EventStore store, HostRegistry hosts, TimeProvider time) : SitePage
{
    public IReadOnlyList<StoredEvent> Events { get; private set; } = [];

    protected override void Load()
    {
        var search = EventSearch.Of(Request.Parameters, time.GetUtcNow()) with { HostIds = hosts.RequestedIds(Request) };
        Paging = Paging.Of(Request, 100, store.Count(search));
        Events = store.Find(search, Paging.Skipped, Paging.Size);
    }
}
