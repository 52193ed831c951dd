using Argus.Head.Charts.Planning;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Series;
using Argus.Head.Fleet.Series.Sqlite;

namespace Argus.Head.Operations.Administration;

/// <summary>Removes, renames and merges series, each in one commit with its audit entry.</summary>
internal sealed class SeriesChanges(
    ISeriesStore store, Compactor compactor, JournalWriter journal, AuditLog audit, HostPlans plans)
{
    public Task RemoveAsync(Actor actor, MonitoredHost host, string series) => ChangeAsync(host, transaction =>
    {
        var (all, found) = Open(transaction, host, series);
        all.Remove(found);
        FormerSeriesNames.Forget(transaction, host.Id, series);
        audit.Record(transaction, actor, "series.remove", series, $"on {host.Name}");
        return series;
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

        return ChangeAsync(host, transaction =>
        {
            var (all, found) = Open(transaction, host, series);
            if (name != series && all.Find(name) is { } target)
            {
                RequireOneUnit(found.Label, target.Label);
                wanted.RequireMerge(name);
                all.Merge(found, all, target);
                audit.Record(transaction, actor, "series.merge", series, $"into {name} on {host.Name}");
            }
            else
            {
                all.Rename(found, name);
                audit.Record(transaction, actor, "series.rename", series, $"to {name} on {host.Name}");
            }

            FormerSeriesNames.Add(transaction, host.Id, series, name);
            return name;
        });
    }

    /// <summary>For a change, which must name the series as it is called now.</summary>
    /// <exception cref="RequestException">The host has none of this name.</exception>
    public void Require(MonitoredHost host, string series)
    {
        if (store.Labels(host.Id, series) is [])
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

    private async Task<string> ChangeAsync(MonitoredHost host, Func<IWriteTransaction, string> change)
    {
        var name = await compactor.WriteBetweenFoldsAsync(change);
        plans.Forget(host.Id);
        return name;
    }

    private (FoldedHost All, StoredSeries Found) Open(IWriteTransaction transaction, MonitoredHost host, string series)
    {
        var all = new FoldedHost(transaction, journal, host.Id);
        return (all, all.Find(series) ?? throw Missing(host, series));
    }
}
