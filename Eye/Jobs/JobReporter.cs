using Argus.Eye.Delivery;

namespace Argus.Eye.Jobs;

/// <summary>Tells the Head of one run: again and again while it lasts, and when it ends.</summary>
/// <param name="head">Null if there is no way to reach it. The result then waits in the spool for a later run.</param>
internal sealed class JobReporter(
    JobSettings job, RunningJob run, string? folder, ReportSpool? spool, HeadClient? head, TimeProvider time, Action<string> warn)
{
    private static readonly TimeSpan TimeForEarlierReport = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan TimeForAll = TimeSpan.FromSeconds(4);
    private static readonly TimeSpan LongestQuietWait = TimeSpan.FromHours(12);

    private readonly JobLedger _ledger = new(job, run, folder, spool, time);
    private readonly ReportSender? _sender = head is null || spool is null ? null : Courier.SenderOf(head, spool, time, warn);

    /// <returns>Whether reports are left in the spool for a <see cref="Courier"/>.</returns>
    public async Task<bool> RunAsync(Task<JobResult> ended)
    {
        using var impatience = new CancellationTokenSource();
        var running = ReportRunningAsync(ended, impatience.Token);
        var unspooled = _ledger.End(await ended);
        using var deadline = new CancellationTokenSource(TimeForAll, time);

        // A report that is on its way should arrive first.
        impatience.CancelAfter(TimeForEarlierReport);
        await running.WaitAsync(deadline.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        var failure = "no answer in time";
        try
        {
            var outage = _sender is null ? null : (await _sender.DrainAsync(deadline.Token))?.Outage;
            var reply = unspooled is null || head is null ? outage : await head.SendAsync(unspooled, deadline.Token);
            failure = reply is { Accepted: false } ? reply.Message : head is null ? "the Head cannot be asked" : null;
        }
        catch (OperationCanceledException)
        {
            // The job's caller is waiting.
        }

        if (unspooled is not null && failure is not null)
        {
            warn($"the result of {job.Name} is lost, as there is no spool to keep it in: {failure}");
        }

        // An outage is not worth a mail from cron, but a wrong address looks just like one that never ends.
        var waiting = spool?.List() ?? [];
        if (waiting is [var oldest, ..] && spool!.AgeOf(oldest) is var age && age > LongestQuietWait)
        {
            warn($"reports on {job.Name} have been waiting for {Durations.Describe(age)}: {failure ?? "the Head takes none"}");
        }

        return waiting.Length > 0 && head is not null;
    }

    // These are not spooled: each is outdated by the next.
    private async Task ReportRunningAsync(Task ended, CancellationToken impatience)
    {
        while (!ended.IsCompleted && _ledger.ReportRunning() is { } report)
        {
            var untilDue = TimeSpan.FromMilliseconds(run.Due + 10 - time.GetUtcNow().ToUnixTimeMilliseconds());
            var pause = Task.Delay(
                untilDue > TimeSpan.Zero && untilDue < job.IntervalWhileRunning ? untilDue : job.IntervalWhileRunning, time,
                impatience);
            if (_sender is not null && spool!.List().Length > 0)
            {
                await _sender.DrainAsync(impatience);
                report = spool.List().Length == 0 ? _ledger.ReportRunning() : null;
            }

            if (head is not null && report is not null)
            {
                await head.SendAsync(report, impatience);
            }

            await Task.WhenAny(pause, ended);
        }
    }
}
