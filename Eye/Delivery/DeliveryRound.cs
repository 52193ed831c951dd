using System.Collections.Concurrent;

namespace Argus.Eye.Delivery;

/// <summary>
/// One attempt to deliver what is waiting. Once a host's report has to wait, so do its later ones, except after a 500. That may
/// be the fault of the report or of the Head, and only a later report can tell which.
/// </summary>
/// <param name="isQuiet">Whether only refusals are told.</param>
internal sealed class DeliveryRound(HeadClient head, TimeProvider time, Action<string> warn, bool isQuiet)
{
    private const int ConcurrentRequests = 8;
    private const int TriesAfter500 = 2;
    private const int MaxFailuresPerHost = 10;
    private const int MaxResends = 20;

    private readonly ConcurrentDictionary<string, bool> _heldHosts = new();
    private readonly ConcurrentDictionary<string, int> _failures = new();
    private readonly ConcurrentDictionary<string, int> _overtakenBefore = new();

    /// <summary>The answer that ended the round, if the Head is away.</summary>
    public HeadReply? Outage { get; private set; }

    public bool AllAccepted { get; private set; } = true;

    public int Cycle { get; private set; }

    /// <summary>Whether the Head took a report after failing on an earlier one of the same host.</summary>
    public bool HasOvertaken => !_overtakenBefore.IsEmpty;

    /// <summary>Sends the reports of one cycle, and gives those to try again.</summary>
    public async Task<IReadOnlyList<QueuedReport>> SendAsync(
        IReadOnlyList<QueuedReport> reports, bool isLate, CancellationToken stopping)
    {
        Cycle++;
        var waiting = new QueuedReport?[reports.Count];
        var limits = new ParallelOptions { MaxDegreeOfParallelism = ConcurrentRequests, CancellationToken = stopping };
        await Parallel.ForAsync(0, reports.Count, limits, async (index, cancellation) =>
            waiting[index] = MustWait(reports[index])
                ? reports[index]
                : await DeliverAsync(reports[index], isLate, cancellation));
        return [.. waiting.OfType<QueuedReport>()];
    }

    /// <summary>Drops the reports of a cycle that are now known to be at fault.</summary>
    public IReadOnlyList<QueuedReport> WithoutOvertaken(IReadOnlyList<QueuedReport> reports, int cycle)
    {
        var isOvertaken = reports.ToLookup(queued => cycle < _overtakenBefore.GetValueOrDefault(queued.Host));
        foreach (var queued in isOvertaken[true])
        {
            warn($"{queued.Host}: dropped a report that the Head fails on, since it takes later ones");
        }

        return [.. isOvertaken[false]];
    }

    private static byte[] AsReplay(byte[] report)
    {
        var root = XElement.Load(new MemoryStream(report), LoadOptions.PreserveWhitespace);
        root.SetAttributeValue(ReportNames.Replay, "true");
        return OutgoingReport.ToUtf8(root);
    }

    // Of the reports that failed before, only the oldest is retried, so a Head that fails on everything gets few requests.
    private bool MustWait(QueuedReport queued) =>
        Outage is not null || _heldHosts.ContainsKey(queued.Host) || (queued.HasFailed && _failures.ContainsKey(queued.Host));

    /// <returns>What to keep for the next round, if anything.</returns>
    private async Task<QueuedReport?> DeliverAsync(QueuedReport queued, bool isLate, CancellationToken stopping)
    {
        var reply = await PostAsync(queued, isLate, stopping);
        if (reply.Message.Length > 0 && !(isQuiet && (reply.Accepted || reply.IsOutage)))
        {
            warn($"{queued.Host}: {reply.Message}");
        }

        if (reply.Accepted)
        {
            if (_failures.ContainsKey(queued.Host))
            {
                _overtakenBefore[queued.Host] = Cycle;
            }

            return null;
        }

        AllAccepted = false;
        switch (reply.Status)
        {
            // The report itself is at fault, beyond any one probe, and always will be.
            case 400 or 413 or 422:
                return null;
            case 403:
                _heldHosts[queued.Host] = true;
                return queued;
            case 500:
                if (_failures.AddOrUpdate(queued.Host, 1, (_, count) => count + 1) >= MaxFailuresPerHost)
                {
                    _heldHosts[queued.Host] = true;
                }

                return queued with { HasFailed = true };
            default:
                Outage = reply;
                return queued;
        }
    }

    // The Head ignores samples older than its last, so a passing fault must not let the next report go first.
    private async Task<HeadReply> PostAsync(QueuedReport queued, bool isLate, CancellationToken stopping)
    {
        var body = isLate ? AsReplay(queued.Body) : queued.Body;
        var reply = await head.SendAsync(body, stopping);
        for (var resends = 0; resends < MaxResends
            && RefusedReport.WithoutRefusedProbes(body, reply) is var (reduced, causes); resends++)
        {
            causes.ForEach(cause => warn($"{queued.Host}: {cause}"));
            reply = await head.SendAsync(body = reduced, stopping);
        }

        for (var tries = 0; tries < TriesAfter500 && reply.Status == 500 && !queued.HasFailed
            && !_failures.ContainsKey(queued.Host); tries++)
        {
            await Task.Delay(TimeSpan.FromMilliseconds(250), time, stopping);
            reply = await head.SendAsync(body, stopping);
        }

        return reply;
    }
}
