using Argus.Head.Alerting.Evaluation;
using Argus.Head.Alerting.Previews;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Argus.Head.Site.Tables;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Read, HostScope.Filtered)]
internal sealed class TriggersModel(TriggerPreview preview, ConditionRunner conditions, RunningConfig config) : SitePage
{
    private const int PageSize = 50;

    public PreviewResult? Result { get; private set; }

    public IEnumerable<string> DisabledConditions => conditions.Suspended;

    public IEnumerable<string> Warnings => config.Current.Warnings.Where(problem => problem.Section == "triggers")
        .Select(problem => $"Line {problem.Line} of the configuration: {problem.Cause}");

    protected override Task LoadAsync()
    {
        var (query, page) = (Request.Parameters, Paging.Of(Request, PageSize, int.MaxValue - PageSize));
        return TryAsync(async () =>
        {
            if (!string.IsNullOrWhiteSpace(query.Text("expression")))
            {
                var draft = TriggerDraft.Read(query, Request.VisibleHosts);
                Result = await preview.RunAsync(draft, query.Text("after"), page.Skipped, PageSize, HttpContext.RequestAborted);
                Paging = page with { Total = Result.ReportCount };
            }
        });
    }
}
