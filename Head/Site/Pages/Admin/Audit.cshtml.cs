using Argus.Head.Site.Auth;
using Argus.Head.Site.Tables;

namespace Argus.Head.Site.Pages.Admin;

[Allow(AccessRule.Admin)]
internal sealed class AuditModel(AuditLog log) : SitePage
{
    public IReadOnlyList<AuditEntry> Entries => log.Latest(Paging.Skipped, Paging.Size);

    protected override void Load() => Paging = Paging.Of(Request, 100, log.Count);
}
