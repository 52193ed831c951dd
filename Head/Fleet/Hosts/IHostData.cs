namespace Argus.Head.Fleet.Hosts;

/// <summary>A feature that keeps something for each host.</summary>
internal interface IHostData
{
    /// <summary>Rows with a foreign key to the host go by themselves.</summary>
    void RemoveHost(IWriteTransaction transaction, MonitoredHost host)
    {
    }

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
