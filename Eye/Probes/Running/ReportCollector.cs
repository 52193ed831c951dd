using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Running;

/// <summary>Runs the lines that are due side by side, and files their results into one report for each host.</summary>
internal sealed class ReportCollector(IReadOnlyList<ProbeLine> lines, ReportSettings settings, ProbeContext context)
    : IAsyncDisposable
{
    private readonly string? _ownBoot = context.System.BootId;
    private readonly List<Action> _commits = [];

    private List<LineRunner> _runners = [.. lines.Select(line => new LineRunner(line, settings, context))];

    /// <summary>How often <see cref="CollectAsync"/> should be called: the Eye's interval, or that of a faster line.</summary>
    public int StepSeconds
    {
        get
        {
            var step = settings.EverySeconds;
            _runners.ForEach(runner => step = context.IsService ? Math.Min(step, runner.EverySeconds) : step);
            return step;
        }
    }

    /// <summary>Puts other lines in force. A probe that is among them goes on undisturbed, and the others are disposed.</summary>
    public async Task ReplaceAsync(IReadOnlyList<ProbeLine> replacements)
    {
        var former = _runners.ToDictionary(runner => runner.Line.Probe);
        List<LineRunner> fresh = [];
        _runners = [];
        foreach (var line in replacements)
        {
            if (!former.Remove(line.Probe, out var runner))
            {
                fresh.Add(runner = new(line, settings, context));
            }

            runner.Line = line;
            _runners.Add(runner);
        }

        foreach (var runner in former.Values)
        {
            if (fresh.Find(each => each.Line.IsOfSameKind(runner.Line)) is { } successor)
            {
                fresh.Remove(successor);
                successor.TakeOver(runner);
            }

            await runner.DisposeAsync();
        }
    }

    /// <param name="aboutEye">A probe's element to add to the report on the Eye's own host.</param>
    public async Task<IReadOnlyList<OutgoingReport>> CollectAsync(CancellationToken stopping, XElement? aboutEye = null)
    {
        _commits.Clear();
        var (now, step) = (context.Time.GetUtcNow(), StepSeconds);
        var hosts = _runners.GroupBy(runner => runner.Line.Host, StringComparer.OrdinalIgnoreCase).ToList();
        var reports = hosts.ConvertAll(host => ReportOnAsync(host.Key, [.. host], host.Key is null ? aboutEye : null));
        if (aboutEye is not null && !hosts.Exists(host => host.Key is null))
        {
            reports.Add(ReportOnAsync(null, [], aboutEye));
        }

        return [.. (await Task.WhenAll(reports)).OfType<OutgoingReport>()];

        async Task<OutgoingReport?> ReportOnAsync(string? host, List<LineRunner> runners, XElement? extra)
        {
            // A host is reported as often as its fastest line runs. The Eye's own host also shows that the Eye is alive.
            var fastest = runners.Min(runner => (int?)runner.EverySeconds) ?? step;
            var pace = host is null && fastest > settings.EverySeconds ? step : Math.Max(fastest, step);
            if (pace > step && !runners.Exists(runner => runner.EverySeconds <= pace && runner.IsDue(now, step)))
            {
                return null;
            }

            var results = await Task.WhenAll(runners.ConvertAll(runner => runner.EverySeconds <= pace
                ? runner.RunAsync(now, isEveryStep: pace == step, stopping)
                : runner.RunOrRepeatAsync(now, pace, stopping)));
            return Report(host, runners, results, extra, now, pace);
        }
    }

    /// <summary>Tells the probes that the reports last collected are safe.</summary>
    public void Commit()
    {
        _commits.ForEach(commit => commit());
        _commits.Clear();
    }

    public async ValueTask DisposeAsync() => await ReplaceAsync([]);

    private OutgoingReport Report(
        string? host, List<LineRunner> runners, ProbeResult?[] results, XElement? extra, DateTimeOffset now, int pace)
    {
        lock (_commits)
        {
            _commits.AddRange(results.Select(result => result?.Commit).OfType<Action>());
        }

        var shown = results.Where((result, index) => result is not null && !(result.IsAbsent && runners[index].Line.IsDefault));
        var probes =
            ReportLimiter.Within(settings.Limits, shown.Select(result => result!.Element).Append(extra).OfType<XElement>());
        var heartbeat = pace > settings.EverySeconds ? Math.Max(settings.HeartbeatSeconds, 2 * pace) : settings.HeartbeatSeconds;
        var tags = runners.SelectMany(runner => runner.Line.Tags);
        return new(host ?? settings.Host, now, heartbeat, probes)
        {
            Source = settings.Source,
            Tags = [.. (host is null ? settings.Tags.Concat(tags) : tags).Distinct()],
            Boot = host is null ? _ownBoot : Array.Find(results, result => result?.Boot is not null)?.Boot,
            Via = host is null ? null : settings.Host,
        };
    }
}
