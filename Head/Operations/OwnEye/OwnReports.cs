using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Reports;
using Argus.Head.Operations.Administration;
using Argus.Head.Operations.Ingest;

namespace Argus.Head.Operations.OwnEye;

/// <param name="Name">From the command line; null to keep the name that it has.</param>
internal sealed record OwnEyeOptions(bool WatchesThisMachine, string? Name, IReadOnlyList<string> Tags);

/// <summary>Stores the reports that are made inside the Head, under the names that their hosts have now.</summary>
internal sealed class OwnReports(
    OwnEyeOptions options, OwnIdentity identity, ReportIngest ingest, HostRegistry hosts, HostChanges changes,
    SourceRetirement retirement, Database database, TimeProvider time, ILogger<OwnReports> logger) : IDisposable
{
    private readonly SemaphoreSlim _renaming = new(1);

    /// <summary>Gives the host and the source that it became; null if it could not be stored.</summary>
    public async Task<(long Host, int Source)?> StoreAsync(OutgoingReport made)
    {
        try
        {
            await TakeNameAsync();
            made = made.Via is null
                ? made with { Host = identity.HostName }
                : made with { Via = identity.Via, Host = hosts.FormerHolder(made.Host)?.Name ?? made.Host };
            var report = await IngestAsync(made);
            await identity.RememberAsync();
            return hosts.Find(report.Host) is { } host && host.SourceOf(report) is { } source ? (host.Id, source.Number) : null;
        }
        catch (Exception error)
        {
            // A full disk must not stop the Head, as an exception from here would.
            logger.LogError(6009, "The Head's own report could not be stored: {Cause}", error.Message);
            return null;
        }
    }

    /// <summary>Retires what the built-in Eye used to report, after a change of its checks or its name.</summary>
    public async Task RetireAllButAsync(IReadOnlySet<(long Host, int Source)> current)
    {
        foreach (var host in hosts.All.Where(host => host.Sources.Any(source => IsDropped(host, source))).ToList())
        {
            await database.WriteAsync(transaction => retirement.Retire(
                transaction, host.Id, (each, source) => IsDropped(each, source) ? "the Head no longer runs this check" : null));

            // A host keeps its last source, so an empty report ends the check's alerts. The host then goes stale.
            if (hosts.Find(host.Id) is { Sources: [{ Via.Length: > 0, Probes.Count: > 0 } last] } left && IsDropped(left, last))
            {
                var empty = new OutgoingReport(left.Name, time.GetUtcNow(), (int)last.Heartbeat.TotalSeconds, []);
                await IngestAsync(empty with { Via = last.Via, Source = last.Sender });
            }
        }

        bool IsDropped(MonitoredHost host, ReportSource source) => source.IsBuiltIn && !current.Contains((host.Id, source.Number))
            && !(SelfCheck.IsSourceOf(source) && host.Id == identity.Host?.Id);
    }

    public void Dispose() => _renaming.Dispose();

    private async Task<Report> IngestAsync(OutgoingReport made)
    {
        var report = ReportParser.Parse((made with { Eye = made.Eye + ReportSource.BuiltInMark }).ToUtf8(), time.GetUtcNow());
        foreach (var warning in await ingest.StoreAsync(report))
        {
            logger.LogWarning(6010, "The Head's own report: {Warning}", warning);
        }

        return report;
    }

    // If no other host has the new name, the own host is renamed, so that it keeps its history.
    private async Task TakeNameAsync()
    {
        await _renaming.WaitAsync();
        try
        {
            if (options.Name?.Trim() is { } name && name != identity.Via)
            {
                if (identity.Host is { } own && own.Sources.All(source => source.IsBuiltIn)
                    && (hosts.Find(name) ?? own).Id == own.Id)
                {
                    await changes.RenameAsync(Actor.CommandLine, own, new(name));
                }

                await identity.SetAsync(name);
            }
        }
        finally
        {
            _renaming.Release();
        }
    }
}
