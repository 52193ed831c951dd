using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Argus.Head.Site.Pages.Times;
using Argus.Head.Site.Tables;

namespace Argus.Head.Site.Pages.Admin;

[Allow(AccessRule.Admin)]
internal sealed class AuditModel(AuditLog log) : SitePage
{
    public IReadOnlyList<AuditEntry> Entries { get; private set; } = [];

    protected override UsualRange UsualRange => UsualRange.Log;

    protected override void Load()
    {
        var search = new AuditSearch(Request.Parameters.SearchWords(), Request.Parameters.Period(Now));
        Paging = Paging.Of(Request, 100, log.Count(search));
        Entries = log.Find(search, Sorting.Of(Request.Parameters, AuditColumn.Time), Paging.Skipped, Paging.Size);
    }
}
