using System.Diagnostics;
using Argus.Head.Fleet.Reports;

namespace Argus.Head.Charts.Stylesheets;

/// <param name="Problem">Why the built-in stylesheet stood in for the user's, or why there is not all the HTML.</param>
internal sealed record RenderedReport(string Html, string? Problem = null);

/// <summary>Turns a request's reports into HTML. They share the limits, so a feed of 100 costs no more than one.</summary>
internal sealed class ReportRenderer(
    CustomStylesheet custom, Lazy<Stylesheet> builtIn, RunningConfig config, RefusalCounters refusals)
{
    private readonly LimitSettings _limits = config.Get<LimitSettings>();
    private readonly bool _hasCustom = custom.Exists;
    private readonly Usage _custom = new();
    private readonly Usage _builtIn = new();

    public async Task<RenderedReport> RenderAsync(Report report)
    {
        string? problem = null;
        if (_hasCustom)
        {
            var result = await RunAsync(_custom, budget => custom.RenderAsync(report, budget));
            if (result.Html is not null)
            {
                return new(result.Html);
            }

            problem = $"Your stylesheet failed, so the built-in one was used. {Explain(result)}";
        }

        var plain = await RunAsync(_builtIn, budget =>
        {
            var (stylesheet, started) = (builtIn.Value, Stopwatch.GetTimestamp());
            var (shown, exceeded) = ReportExcerpt.Of(report, _limits);
            if (exceeded.Count > 0)
            {
                var limits = string.Join(' ', exceeded.Select(_limits.Cite));
                problem = $"{problem} Only a part of this report is shown {limits}; see its raw XML.".TrimStart();
            }

            return Task.FromResult((stylesheet.Render(shown, budget), Stopwatch.GetElapsedTime(started)));
        });
        return plain.Html is null
            ? new("", $"This report is not shown; see its raw XML. {Explain(plain)}")
            : new(plain.Html, problem);
    }

    private async Task<RenderResult> RunAsync(Usage usage, Func<RenderBudget, Task<(RenderResult, TimeSpan)>> run)
    {
        if (usage.Stop is not null)
        {
            return usage.Stop;
        }

        var left = new RenderBudget(_limits.Time(Limit.XsltTime) - usage.Time, _limits[Limit.XsltOutput] - usage.Characters);
        var (result, took) = left.Time > TimeSpan.Zero
            ? await run(left)
            : (RenderResult.StoppedAt(Limit.XsltTime), TimeSpan.Zero);
        usage.Time += took;
        usage.Characters += result.Html?.Length ?? 0;
        if (result.LimitName is { } limit)
        {
            usage.Stop = result;
            refusals.Count(limit);
        }

        return result;
    }

    private string Explain(RenderResult failure)
    {
        if (Limit.All.FirstOrDefault(each => each.Name == failure.LimitName) is not { } limit)
        {
            return failure.Error!;
        }

        var cause = limit switch
        {
            _ when limit == Limit.XsltTime => "took too long",
            _ when limit == Limit.XsltOutput => "wrote too much",
            _ => "recursed too deeply or ran out of memory",
        };
        return $"The stylesheet {cause} {_limits.Cite(limit)}.";
    }

    private sealed class Usage
    {
        public TimeSpan Time { get; set; }

        public int Characters { get; set; }

        public RenderResult? Stop { get; set; }
    }
}
