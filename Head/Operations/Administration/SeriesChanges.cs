using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Series;

namespace Argus.Head.Operations.Administration;

/// <summary>Removes, renames and merges series, each in one commit with its audit entry.</summary>
internal sealed class SeriesChanges(Database database, ISeriesStore store, AuditLog audit)
{
    public Task RemoveAsync(Actor actor, MonitoredHost host, string series) => database.WriteAsync(transaction =>
    {
        store.Remove(transaction, host.Id, [(Find(transaction, host, series) ?? throw Missing(host, series)).Name]);
        FormerSeriesNames.Forget(transaction, host.Id, series);
        audit.Record(transaction, actor, "series.remove", series, $"on {host.Name}");
    });

    /// <summary>Gives the name that the series has afterwards.</summary>
    public Task<string> RenameAsync(Actor actor, MonitoredHost host, string series, NewName wanted)
    {
        var name = wanted.Checked(ReportFormat.MaxSeriesNameLength);
        if (name.Split('.', 2) is not [{ Length: > 0 }, { Length: > 0 }])
        {
            throw RequestException.Invalid("The new name", name, "PROBE.DATASOURCE, such as disk.used-percent[/var]")
                .At("name");
        }

        return database.WriteAsync(transaction =>
        {
            var found = Find(transaction, host, series) ?? throw Missing(host, series);
            if (name != series && Find(transaction, host, name) is { } target)
            {
                RequireOneUnit(found, target);
                wanted.RequireMerge(name);
                store.Merge(transaction, host.Id, series, name);
                audit.Record(transaction, actor, "series.merge", series, $"into {name} on {host.Name}");
            }
            else
            {
                store.TryRename(transaction, host.Id, series, found.Unit, name);
                audit.Record(transaction, actor, "series.rename", series, $"to {name} on {host.Name}");
            }

            FormerSeriesNames.Add(transaction, host.Id, series, name);
            return name;
        });
    }

    /// <summary>For a change, which must name the series as it is called now.</summary>
    /// <exception cref="RequestException">The host has none of this name.</exception>
    public async Task RequireAsync(MonitoredHost host, string series)
    {
        if (await store.LabelsAsync(host.Id, series) is [])
        {
            throw Missing(host, series);
        }
    }

    private static RequestException Missing(MonitoredHost host, string series) =>
        RequestException.NotFound($"{host.Name} has no data source named '{series.Shortened(200)}'.");

    // A unit that the Head does not know may be a spelling that was corrected, which is what merging is for.
    private static void RequireOneUnit(SeriesLabel series, SeriesLabel target)
    {
        if (SeriesUnits.Clash(series.Unit, target.Unit)
            && UnitConversion.IsKnown(series.Unit) && UnitConversion.IsKnown(target.Unit))
        {
            throw RequestException.Invalid(
                $"'{target.Name}' is in {target.Unit}, and this is in {series.Unit}, so their histories cannot be merged.")
                .At("name");
        }
    }

    private SeriesLabel? Find(IWriteTransaction transaction, MonitoredHost host, string series) =>
        store.Labels(transaction, host.Id).FirstOrDefault(label => label.Name == series);
}
