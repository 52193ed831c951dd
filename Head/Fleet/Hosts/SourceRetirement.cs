namespace Argus.Head.Fleet.Hosts;

/// <summary>Ends a source with its tags and alerts, in one commit. Its series stay, as any that stop do.</summary>
internal sealed class SourceRetirement(
    Database database, HostRegistry hosts, IEnumerable<IHostData> features, RunningConfig config, HeadClock clock)
{
    private const int MostWritesAtOnce = 64;

    public async Task ExpireAsync(IEnumerable<MonitoredHost> candidates)
    {
        var expiry = Expiry();
        var due = candidates.Where(
            host => host.Sources.Count > 1 && host.Sources.Any(source => expiry.ReasonFor(host, source) is not null));
        foreach (var some in due.Chunk(MostWritesAtOnce))
        {
            await Task.WhenAll(
                some.Select(host => database.WriteAsync(transaction => Retire(transaction, host.Id, Expiry().ReasonFor))));
        }
    }

    /// <summary>Retires each source for which there is a reason, but never a host's last, and gives how many they were.</summary>
    public int Retire(IWriteTransaction transaction, long hostId, Func<MonitoredHost, ReportSource, string?> reasonFor)
    {
        var host = hosts.Find(hostId);
        var retired = 0;
        foreach (var source in host?.Sources ?? [])
        {
            if (host!.Sources.Count > 1 && reasonFor(host, source) is { } reason)
            {
                host = hosts.Retire(transaction, host, source);
                retired++;
                foreach (var feature in features)
                {
                    feature.RetireSource(transaction, host, source, reason);
                }
            }
        }

        return retired;
    }

    private SourceExpiry Expiry() => new(config.Get<RetentionSettings>(), hosts.Pollers, clock.Now);
}
