namespace Argus.Head.Fleet.Hosts;

/// <summary>A feature that keeps something for each host.</summary>
internal interface IHostData
{
    void RemoveHost(IWriteTransaction transaction, MonitoredHost host);

    /// <summary>Hands a host's history to another, just before it is removed.</summary>
    void MergeHost(IWriteTransaction transaction, MonitoredHost host, MonitoredHost target);

    /// <summary>For a feature that keeps the name as well as the id.</summary>
    void RenameHost(IWriteTransaction transaction, MonitoredHost renamed)
    {
    }

    /// <param name="host">As it is without the source.</param>
    /// <param name="reason">Part of a sentence, for people.</param>
    void RetireSource(IWriteTransaction transaction, MonitoredHost host, ReportSource source, string reason)
    {
    }
}

/// <summary>Removes a host with everything kept about it, in one commit.</summary>
internal sealed class HostRemoval(Database database, HostRegistry hosts, IEnumerable<IHostData> features)
{
    public Task RemoveAsync(long hostId) => database.WriteAsync(transaction =>
    {
        if (hosts.Find(hostId) is { } host)
        {
            Remove(transaction, host);
        }
    });

    public void Remove(IWriteTransaction transaction, MonitoredHost host)
    {
        foreach (var feature in features)
        {
            feature.RemoveHost(transaction, host);
        }

        hosts.Remove(transaction, host);
    }
}
