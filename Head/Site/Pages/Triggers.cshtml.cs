using Argus.Head.Alerting.Evaluation;
using Argus.Head.Alerting.Previews;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Read, HostScope.Filtered)]
internal sealed class TriggersModel(TriggerPreview preview, ConditionRunner conditions, RunningConfig config) : SitePage
{
    public PreviewResult? Result { get; private set; }

    public IEnumerable<string> DisabledConditions => conditions.Suspended;

    public IEnumerable<string> Warnings => config.Current.Warnings.Where(problem => problem.Section == "triggers")
        .Select(problem => $"Line {problem.Line} of the configuration: {problem.Cause}");

    protected override Task LoadAsync()
    {
        var query = Request.Parameters;
        return TryAsync(async () =>
        {
            if (!string.IsNullOrWhiteSpace(query.Text("expression")))
            {
                var draft = TriggerDraft.Read(query, Request.VisibleHosts);
                Result = await preview.RunAsync(draft, query.Text("after"), 0, int.MaxValue, HttpContext.RequestAborted);
            }
        });
    }
}
