using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Argus.Head.Site.Tables;

namespace Argus.Head.Site.Pages.Admin;

[Allow(AccessRule.Admin)]
internal sealed class AuditModel(AuditLog log) : SitePage
{
    public IReadOnlyList<AuditEntry> Entries { get; private set; } = [];

    protected override void Load()
    {
        var words = Request.Parameters.SearchWords();
        Paging = Paging.Of(Request, 100, log.Count(words));
        Entries = log.Find(words, Sorting.Of(Request.Parameters, AuditColumn.Time), Paging.Skipped, Paging.Size);
    }
}
