using Argus.Eye.Reports;

namespace Argus.Eye.Jobs;

/// <summary>A run that has not ended. Both times are in Unix milliseconds.</summary>
internal sealed record RunningJob(long Start, long Due);

/// <summary>The report on a job: how its last run ended, and whether one is under way.</summary>
/// <param name="last">Null if that is not known.</param>
internal sealed class JobReport(JobSettings job, JobResult? last, List<RunningJob> running, DateTimeOffset now)
{
    private const int MaxQuoteLength = 200;

    public byte[] WhileRunning() => Write(isEnd: false, []);

    /// <param name="untold">An earlier failure that has not reached the Head. It will come as a replay, raising nothing.</param>
    public byte[] AtEnd(JobResult? untold) => Write(
        isEnd: true,
        [
            last is { Failure: not null } ? Event(last, "failed", EventElement.Info, "")
            : untold is not null ? Event(untold, "untold", EventElement.Warning, "while the Head was away, ")
            : null,
        ]);

    private static string Moment(long milliseconds) =>
        $"{DateTimeOffset.FromUnixTimeMilliseconds(milliseconds).UtcDateTime:yyyy-MM-dd HH:mm:ss} UTC";

    private static string Describe(JobResult failed) => $"the run of {Moment(failed.Start)} {failed.Failure}"
        + (failed.Output.TrimEnd().Split('\n', '\r')[^1] is { Length: > 0 } line
            ? $"; it ended with: {SafeText.Excerpt(line, MaxQuoteLength)}"
            : "");

    private static XElement Event(JobResult failed, string kind, string severity, string lead) => EventElement.Of(
        $"{kind}-{failed.Start}", DateTimeOffset.FromUnixTimeMilliseconds(failed.Start).AddSeconds(failed.Seconds ?? 0), severity,
        "", lead + Describe(failed));

    private byte[] Write(bool isEnd, XElement?[] events)
    {
        var overrun = running.Find(run => now.ToUnixTimeMilliseconds() >= run.Due);
        var health = Health.Worst(
            last is { Failure: not null } ? Health.Critical(Describe(last)) : null,
            overrun is null ? null : Health.Warning($"the run of {Moment(overrun.Start)} is still going after "
                + Durations.Describe(TimeSpan.FromMilliseconds(overrun.Due - overrun.Start))));
        var element = new XElement(
            "job",
            new XAttribute(ReportNames.Name, job.Name),
            health.ToAttributes(),
            running is [var oldest, ..] ? new XElement("running-since", Moment(oldest.Start)) : null,
            last is null ? null : new XElement?[]
            {
                new("started", Moment(last.Start)),
                Number("exit-status", last.Status, null),
                Number("duration", last.Seconds, "s"),
                last.Output.Length > 0 ? new("output", last.Output) : null,
            });
        var heartbeat = running.Count > 0 ? job.HeartbeatWhileRunning : job.ExpectEvery;

        // With no "eye" attribute it counts as a script, so it never stands in for the host's Eye. Milliseconds keep the order.
        return OutgoingReport.ToUtf8(new XElement(
            ReportNames.Arg + ReportNames.Report,
            OutgoingReport.PrefixDeclaration(),
            new XAttribute(ReportNames.Host, job.Host),
            new XAttribute(ReportNames.Heartbeat, (int)Math.Ceiling(heartbeat.TotalSeconds)),
            new XAttribute(ReportNames.Time, $"{now.UtcDateTime:yyyy-MM-ddTHH:mm:ss.fff}Z"),
            new XAttribute(ReportNames.Source, $"job:{job.Name}"),
            job.Tags.Length == 0 ? null : new XAttribute(ReportNames.Tags, string.Join(' ', job.Tags)),

            // A replay clears no alert, and there may be one on a last run of which nothing is known here.
            last is null && overrun is null ? new XAttribute(ReportNames.Replay, "true") : null,
            ProbeElement.Of($"job-{job.Name}", element, events)));

        // A run gives one sample.
        XElement? Number(string name, double? value, string? unit) => value is not { } known ? null
            : isEnd ? new GraphBuilder($"Job {job.Name}: {name.Replace('-', ' ')}", unit).Gauge(name, name, known)
            : new(name, Math.Round(known, 2));
    }
}
