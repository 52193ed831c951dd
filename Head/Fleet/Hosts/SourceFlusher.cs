using Argus.Head.Fleet.Hosts.Sqlite;

namespace Argus.Head.Fleet.Hosts;

/// <summary>Saves the sources whose latest report is only in the log.</summary>
internal sealed class SourceFlusher(Database database, HostRegistry hosts) : ILogOwner
{
    private const int HostsPerWrite = 250;

    private long _savedThrough;

    public int Hosts => hosts.Count;

    public async Task FlushAsync(CancellationToken cancellation)
    {
        var position = await database.WriteAsync(transaction => transaction.LogPosition);
        var unsaved = hosts.All.Where(host => host.Sources.Any(IsUnsaved)).Select(host => host.Id).Order();
        foreach (var some in unsaved.Chunk(HostsPerWrite))
        {
            cancellation.ThrowIfCancellationRequested();
            await database.WriteAsync(transaction =>
            {
                foreach (var id in some)
                {
                    foreach (var source in hosts.Find(id)?.Sources.Where(IsUnsaved) ?? [])
                    {
                        HostTables.Save(transaction, id, source);
                    }
                }
            });
        }

        _savedThrough = position;
    }

    private bool IsUnsaved(ReportSource source) => source.LoggedAt > _savedThrough;
}
