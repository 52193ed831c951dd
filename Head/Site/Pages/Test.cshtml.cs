using Argus.Head.Alerting.Evaluation;
using Argus.Head.Operations.Ingest;
using Argus.Head.Site.Auth;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Read)]
internal sealed class TestModel(LastTestReport tests) : SitePage
{
    public TestedReport? Last { get; } = tests.Last;

    public IEnumerable<string> Warnings { get; private set; } = [];

    public (string Tone, IEnumerable<string> Lines) Matches { get; private set; }

    protected override async Task LoadAsync()
    {
        if (Last?.Report is { } report)
        {
            var findings = await tests.EvaluateAsync(report, HttpContext.RequestAborted);
            Warnings = report.Warnings.Concat(findings.FailureMessages);
            Matches = findings.Matches.Count > 0
                ? ("alarm", findings.Matches.Select(match => match.WouldFire()))
                : ("ok", ["Nothing would fire."]);
        }
    }
}
