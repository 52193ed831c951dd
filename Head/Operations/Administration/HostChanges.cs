using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Operations.Administration;

/// <summary>Removes, renames and merges hosts, each in one commit with its audit entry.</summary>
internal sealed class HostChanges(
    Database database, HostRegistry hosts, IEnumerable<IHostData> features, NameTakeovers takeovers, AuditLog audit)
{
    public Task RemoveAsync(Actor actor, MonitoredHost host) => database.WriteAsync(transaction =>
    {
        var current = Current(host);
        Remove(transaction, current);
        audit.Record(transaction, actor, "host.remove", current.Name);
    });

    /// <summary>Gives the name that the host has afterwards.</summary>
    public Task<string> RenameAsync(Actor actor, MonitoredHost host, NewName wanted)
    {
        var name = wanted.Checked(ReportFormat.MaxHostNameLength);
        return database.WriteAsync(transaction =>
        {
            var current = Current(host);
            if (hosts.Find(name) is { } target && target.Id != current.Id)
            {
                wanted.RequireMerge(target.Name);
                Merge(transaction, current, target);
                audit.Record(transaction, actor, "host.merge", current.Name, $"into {target.Name}");
                return target.Name;
            }

            var formerHolder = hosts.FormerHolder(name);
            var renamed = hosts.Rename(transaction, current, name);
            takeovers.Announce(transaction, formerHolder, renamed);
            foreach (var feature in features)
            {
                feature.RenameHost(transaction, renamed);
            }

            audit.Record(transaction, actor, "host.rename", current.Name, $"to {name}");
            return name;
        });
    }

    public void Remove(IWriteTransaction transaction, MonitoredHost host)
    {
        foreach (var feature in features)
        {
            feature.RemoveHost(transaction, host);
        }

        hosts.Remove(transaction, host);
    }

    private void Merge(IWriteTransaction transaction, MonitoredHost host, MonitoredHost target)
    {
        foreach (var feature in features)
        {
            feature.MergeHost(transaction, host, target);
        }

        hosts.FormerNames.Merge(transaction, host, target);
        Remove(transaction, host);
    }

    private MonitoredHost Current(MonitoredHost host) =>
        hosts.Find(host.Id) ?? throw RequestException.NotFound($"{host.Name} has just been removed.");
}
