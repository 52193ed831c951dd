using System.Threading.Channels;

namespace Argus.Eye.Delivery;

/// <summary>Sends reports to the Head through the spool, oldest first.</summary>
internal sealed class ReportSender(
    HeadClient head, ReportSpool? spool, TimeSpan heartbeat, TimeProvider time, Action<string> warn)
{
    private const int LockAttempts = 100;

    private readonly Channel<bool> _added = Channel.CreateBounded<bool>(1);

    /// <summary>Whether to say nothing of an outage, or of the Head's remarks on a report that it took.</summary>
    public bool IsQuiet { get; init; }

    /// <summary>Delivers these and whatever waits before them. True if the Head took it all.</summary>
    /// <param name="kept">Called as soon as the reports are in the spool or with the Head.</param>
    public async Task<bool> DeliverAsync(IReadOnlyList<QueuedReport> reports, Action? kept, CancellationToken stopping) =>
        TrySpool(reports, kept)
            ? await DrainAsync(stopping) is { AllAccepted: true }
            : await SendUnspooledAsync(reports, kept, stopping);

    /// <summary>Leaves these for <see cref="RunAsync"/>, so that a slow Head delays no probe.</summary>
    public async Task PostAsync(IReadOnlyList<QueuedReport> reports, Action? kept, CancellationToken stopping) =>
        _ = TrySpool(reports, kept) ? _added.Writer.TryWrite(true) : await SendUnspooledAsync(reports, kept, stopping);

    /// <summary>Delivers what is posted until told to stop.</summary>
    public async Task RunAsync(CancellationToken stopping)
    {
        try
        {
            while (await _added.Reader.ReadAsync(stopping))
            {
                for (var backoff = new Backoff(); await DrainAsync(stopping) is { Outage: { } outage };)
                {
                    await Task.Delay(backoff.After(outage), time, stopping);
                }
            }
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            // What is left stays in the spool.
        }
    }

    /// <summary>Tries once to deliver what waits in the spool. Null if that cannot be used now.</summary>
    public async Task<DeliveryRound?> DrainAsync(CancellationToken stopping)
    {
        try
        {
            spool!.CreateFolder();
            for (var attempt = 0; attempt < LockAttempts; attempt++)
            {
                using var sending = spool.TryLock();
                if (sending is not null)
                {
                    return await SendEntriesAsync(spool, stopping);
                }

                await Task.Delay(TimeSpan.FromMilliseconds(100), time, stopping);
            }

            if (!IsQuiet)
            {
                warn($"another Eye is sending from {spool.Folder}; the report waits there");
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            warn($"cannot use the spool {spool!.Folder}: {e.Message}");
        }

        return null;
    }

    private bool TrySpool(IReadOnlyList<QueuedReport> reports, Action? kept)
    {
        if (spool is null)
        {
            return false;
        }

        try
        {
            // When every line is slow, a round may have no report.
            if ((reports.Count > 0 ? spool.Add(reports) : 0) is > 0 and var dropped)
            {
                warn($"the spool is full, so its oldest {dropped} entries were dropped; see --spool-size");
            }

            kept?.Invoke();
            return true;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            warn($"cannot write to the spool {spool.Folder}, so this report is lost if the Head is away: {e.Message}");
            return false;
        }
    }

    // A machine whose disk is full must still report.
    private async Task<bool> SendUnspooledAsync(IReadOnlyList<QueuedReport> reports, Action? kept, CancellationToken stopping)
    {
        var round = (Directory.Exists(spool?.Folder) ? await DrainAsync(stopping) : null) ?? new(head, time, warn, IsQuiet);
        head.Spooled = null;
        if ((await round.SendAsync(reports, isLate: false, stopping)).Count == 0)
        {
            kept?.Invoke();
        }

        return round.AllAccepted;
    }

    private async Task<DeliveryRound> SendEntriesAsync(ReportSpool source, CancellationToken stopping)
    {
        var round = new DeliveryRound(head, time, warn, IsQuiet);
        var entries = source.List();
        List<(string Entry, int Cycle)> sent = [];
        var delivered = 0;
        foreach (var entry in entries.TakeWhile(_ => round.Outage is null))
        {
            var isLate = entry != entries[^1] || source.AgeOf(entry) > heartbeat;
            head.Spooled = entries.Length - delivered - 1;
            await ReviseAsync(entry, reports => round.SendAsync(reports, isLate, stopping));
            sent.Add((entry, round.Cycle));
            delivered += File.Exists(entry) ? 0 : 1;
        }

        foreach (var (entry, cycle) in sent.Where(each => round.HasOvertaken && File.Exists(each.Entry)))
        {
            await ReviseAsync(entry, reports => Task.FromResult(round.WithoutOvertaken(reports, cycle)));
        }

        return round;
    }

    private async Task ReviseAsync(
        string entry, Func<IReadOnlyList<QueuedReport>, Task<IReadOnlyList<QueuedReport>>> stillWaiting)
    {
        try
        {
            var (reports, isPacked) = ReportsFile.Read(entry);
            var waiting = await stillWaiting(reports);
            if (waiting.Count == 0)
            {
                File.Delete(entry);
            }
            else if (!isPacked || !waiting.SequenceEqual(reports))
            {
                ReportsFile.WritePacked(entry, waiting);
            }
        }
        catch (Exception e) when (e is InvalidDataException or System.Xml.XmlException or FileNotFoundException)
        {
            warn($"skipped {entry}, which is damaged or gone: {e.Message}");
            File.Delete(entry);
        }
    }
}
