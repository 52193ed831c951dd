using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Operations.Administration;

/// <summary>Retires sources on request, each host's in one commit with its audit entry.</summary>
internal sealed class SourceChanges(Database database, HostRegistry hosts, SourceRetirement retirement, AuditLog audit)
{
    private const int MostWritesAtOnce = 64;

    /// <summary>Retires a host's sources with this via, or its one source with this number.</summary>
    public async Task RetireAsync(Actor actor, MonitoredHost host, string? via, int? number)
    {
        if (via is null && number is null)
        {
            throw RequestException.Invalid("Say which source to retire, with via or id. An empty via means the host's own.");
        }

        await database.WriteAsync(transaction =>
        {
            var current = hosts.Find(host.Id) ?? throw RequestException.NotFound($"{host.Name} has just been removed.");
            var count = current.Sources.Count(IsMeant);
            return count switch
            {
                0 => throw RequestException.NotFound($"{current.Name} has no such source."),
                _ when count < current.Sources.Count => Retire(transaction, actor, current, IsMeant),
                _ => throw RequestException.Conflict(
                    $"Nothing else reports on {current.Name}. Remove the host, or wait for its new source."),
            };
        });

        bool IsMeant(ReportSource source) => (via is null || source.IsVia(via)) && (number is null || source.Number == number);
    }

    /// <summary>
    /// Retires a poller on every host that has another source, and gives how many they were and how many are left.
    /// </summary>
    public async Task<(int Retired, int Kept)> RetireEverywhereAsync(Actor actor, string via)
    {
        var polled = hosts.All.Where(host => via.Length > 0 && host.Source(via) is not null).ToList();
        if (polled.Count == 0)
        {
            throw RequestException.NotFound($"No host has a source with the via '{via.Shortened(100)}'.");
        }

        var retired = 0;
        foreach (var some in polled.Where(host => host.Sources.Any(source => !source.IsVia(via))).Chunk(MostWritesAtOnce))
        {
            var counts = await Task.WhenAll(some.Select(host =>
                database.WriteAsync(transaction => Retire(transaction, actor, host, source => source.IsVia(via)))));
            retired += counts.Count(count => count > 0);
        }

        return retired > 0
            ? (retired, polled.Count - retired)
            : throw RequestException.Conflict(
                $"Nothing else reports on the hosts of '{via}'. Remove them, or wait for their new source.");
    }

    private int Retire(IWriteTransaction transaction, Actor actor, MonitoredHost host, Func<ReportSource, bool> isMeant)
    {
        var names = string.Join(", ", host.Sources.Where(isMeant).Select(source => source.Name(host.Name)));
        audit.Record(transaction, actor, "source.retire", host.Name, names.Shortened(300));
        return retirement.Retire(
            transaction, host.Id, (_, source) => isMeant(source) ? $"its source was retired by {actor.Name}" : null);
    }
}
