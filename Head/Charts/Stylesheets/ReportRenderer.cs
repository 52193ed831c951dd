using System.Diagnostics;
using Argus.Head.Fleet.Reports;
using Argus.Head.Platform.Configuration;
using Argus.Head.Platform.Limits;

namespace Argus.Head.Charts.Stylesheets;

/// <param name="Problem">Why the built-in stylesheet stood in for the user's, or why there is not all the HTML.</param>
internal sealed record RenderedReport(string Html, string? Problem = null);

/// <summary>
/// Turns the reports of one request into HTML. They share the limits, so a feed of 100 costs no more than a page of one.
/// </summary>
internal sealed class ReportRenderer(
    CustomStylesheet own, Lazy<Stylesheet> builtIn, RunningConfig config, RefusalCounters refusals)
{
    private readonly LimitSettings _limits = config.Get<LimitSettings>();
    private readonly bool _hasOwn = own.Exists;
    private readonly Account _own = new();
    private readonly Account _builtIn = new();

    public async Task<RenderedReport> RenderAsync(Report report)
    {
        string? problem = null;
        if (_hasOwn)
        {
            var rendition = await RunAsync(_own, allowance => own.RenderAsync(report, allowance));
            if (rendition.Html is not null)
            {
                return new(rendition.Html);
            }

            problem = $"Your stylesheet failed, so the built-in one was used. {Explain(rendition)}";
        }

        var plain = await RunAsync(_builtIn, allowance =>
        {
            var (stylesheet, started) = (builtIn.Value, Stopwatch.GetTimestamp());
            var (shown, passed) = ReportExcerpt.Of(report, _limits);
            if (passed.Count > 0)
            {
                var limits = string.Join(' ', passed.Select(_limits.Cite));
                problem = $"{problem} Only a part of this report is shown {limits}; see its raw XML.".TrimStart();
            }

            return Task.FromResult((stylesheet.Render(shown, allowance), Stopwatch.GetElapsedTime(started)));
        });
        return plain.Html is null
            ? new("", $"This report is not shown; see its raw XML. {Explain(plain)}")
            : new(plain.Html, problem);
    }

    private async Task<RenderResult> RunAsync(Account account, Func<RenderBudget, Task<(RenderResult, TimeSpan)>> run)
    {
        if (account.Stop is not null)
        {
            return account.Stop;
        }

        var left = new RenderBudget(_limits.Time(Limit.XsltTime) - account.Time, _limits[Limit.XsltOutput] - account.Characters);
        var (rendition, took) = left.Time > TimeSpan.Zero
            ? await run(left)
            : (RenderResult.StoppedAt(Limit.XsltTime), TimeSpan.Zero);
        account.Time += took;
        account.Characters += rendition.Html?.Length ?? 0;
        if (rendition.LimitName is { } limit)
        {
            account.Stop = rendition;
            refusals.Count(limit);
        }

        return rendition;
    }

    private string Explain(RenderResult failure)
    {
        if (Limit.All.FirstOrDefault(each => each.Name == failure.LimitName) is not { } limit)
        {
            return failure.Error!;
        }

        var cause = limit == Limit.XsltTime ? "took too long" : limit == Limit.XsltOutput ? "wrote too much"
            : "recursed too deeply or ran out of memory";
        return $"The stylesheet {cause} {_limits.Cite(limit)}.";
    }

    private sealed class Account
    {
        public TimeSpan Time { get; set; }

        public int Characters { get; set; }

        public RenderResult? Stop { get; set; }
    }
}
