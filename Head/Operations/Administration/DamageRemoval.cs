using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Series;

namespace Argus.Head.Operations.Administration;

/// <summary>Deletes damaged rows, each in one commit with its audit entry.</summary>
internal sealed class DamageRemoval(Database database, ISeriesStore store, HostRegistry hosts, AuditLog audit)
{
    public Task DeleteAsync(Actor actor, string table, long id) => DeleteAsync(
        actor,
        database.DamagedRows.All.FirstOrDefault(row => row.Table == table && row.Id == id)
            ?? throw RequestException.NotFound($"Row {id} of {table.Shortened(60)} is not known to be damaged."));

    public async Task DeleteAllAsync(Actor actor)
    {
        foreach (var row in database.DamagedRows.All)
        {
            await DeleteAsync(actor, row);
        }
    }

    private Task DeleteAsync(Actor actor, DamagedRow row) => database.WriteAsync(transaction =>
    {
        var place = row.HostId is { } id && hosts.Find(id) is { } host ? $"on {host.Name}, " : "";
        store.DeleteDamaged(transaction, row);
        audit.Record(transaction, actor, "damage.delete", $"{row}", $"{place}missing {row.Loss}");
    });
}
