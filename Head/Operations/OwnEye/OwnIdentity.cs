using System.Net;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Operations.OwnEye.Sqlite;

namespace Argus.Head.Operations.OwnEye;

/// <summary>
/// Remembers which host is the Head's own, so that neither renaming it nor a new machine name makes a second one.
/// </summary>
internal sealed class OwnIdentity(Database database, HostRegistry hosts) : IHostData
{
    private volatile Identity _identity = database.Read(OwnEyeTable.Read) is ({ } name, var hostId)
        ? new(name, hostId)
        : new(Dns.GetHostName(), null) { IsStored = false };

    /// <summary>What the built-in Eye's reports on other hosts give as their via.</summary>
    public string Via => _identity.Name;

    /// <summary>Null before its first report.</summary>
    public MonitoredHost? Host =>
        _identity is var identity && identity.HostId is { } id ? hosts.Find(id) : hosts.Find(identity.Name);

    public string HostName => Host?.Name ?? Via;

    /// <summary>Takes a name from the command line, and with it the host of that name.</summary>
    public Task SetAsync(string name) => database.WriteAsync(transaction => Save(transaction, new(name, hosts.Find(name)?.Id)));

    /// <summary>After a report, which may have made the host.</summary>
    public async Task RememberAsync()
    {
        if (!_identity.IsStored || _identity.HostId != Host?.Id)
        {
            await database.WriteAsync(transaction => Save(transaction, new(Via, Host?.Id)));
        }
    }

    public void RemoveHost(IWriteTransaction transaction, MonitoredHost host)
    {
        if (_identity.HostId == host.Id)
        {
            Save(transaction, new(Via, null));
        }
    }

    public void MergeHost(IWriteTransaction transaction, MonitoredHost host, MonitoredHost target)
    {
        if (Host?.Id == host.Id)
        {
            Save(transaction, new(Via, target.Id));
        }
    }

    private void Save(IWriteTransaction transaction, Identity identity)
    {
        var before = _identity;
        OwnEyeTable.Save(transaction, identity.Name, identity.HostId);
        transaction.OnRollback(() => _identity = before);
        _identity = identity;
    }

    private sealed record Identity(string Name, long? HostId)
    {
        public bool IsStored { get; init; } = true;
    }
}
