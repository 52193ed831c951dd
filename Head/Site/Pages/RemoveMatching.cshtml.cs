using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Series;
using Argus.Head.Operations.Administration;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Argus.Head.Site.Tables;
using Microsoft.AspNetCore.Mvc;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Operate)]
internal sealed class RemoveMatchingModel(SeriesRemoval removal, HostRegistry hosts) : FormPage
{
    private const int PageSize = 50;

    /// <summary>Null until a pattern is given.</summary>
    public SeriesCount? Matching { get; private set; }

    public List<(MonitoredHost Host, SeriesInfo Series)> Shown { get; private set; } = [];

    public SeriesCount? Removed { get; private set; }

    private SeriesChoice Choice => field ??= SeriesChoice.Read(Request.Parameters, hosts);

    public Task<IActionResult> OnPostAsync() => SubmitAsync(async () => Removed = await removal.RemoveAsync(Actor, Choice));

    protected override async Task LoadAsync()
    {
        if (Request.Parameters.Text("pattern") is not null && Removed is null && Error is null)
        {
            await TryAsync(PreviewAsync);
        }
    }

    private async Task PreviewAsync()
    {
        var (count, first) = await removal.PreviewAsync(Choice, skip: 0, PageSize, HttpContext.RequestAborted);
        Paging = Paging.Of(Request, PageSize, count.Series);
        (Matching, Shown) = Paging.Skipped == 0
            ? (count, first)
            : await removal.PreviewAsync(Choice, Paging.Skipped, PageSize, HttpContext.RequestAborted);
    }
}
