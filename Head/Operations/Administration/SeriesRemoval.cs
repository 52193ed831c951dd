using System.Runtime.CompilerServices;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;
using Argus.Head.Fleet.Series;

namespace Argus.Head.Operations.Administration;

/// <summary>How many series, on how many hosts.</summary>
internal readonly record struct SeriesCount(int Series, int Hosts)
{
    public override string ToString() => $"{Series:N0} series on {Hosts.Counted("host")}";
}

/// <summary>Removes series by pattern. It takes many small commits, so that reports are stored between them.</summary>
internal sealed class SeriesRemoval(Database database, ISeriesStore store, AuditLog audit)
{
    public const int SeriesPerCommit = 1000;

    private const int HostsPerCommit = 50;

    /// <summary>All that would go, and a part of its list.</summary>
    public async Task<(SeriesCount Count, List<(MonitoredHost Host, SeriesInfo Series)> Part)> PreviewAsync(
        SeriesChoice choice, int skip, int take, CancellationToken cancellation)
    {
        var (count, part) = (default(SeriesCount), new List<(MonitoredHost, SeriesInfo)>());
        await foreach (var found in FindAsync(choice, cancellation))
        {
            part.AddRange(found.Skip(skip - count.Series).Take(take - part.Count));
            count = new(count.Series + found.Count, count.Hosts + found.DistinctBy(each => each.Host.Id).Count());
        }

        return (count, part);
    }

    /// <summary>It goes on if its caller leaves, since half of it would help nobody.</summary>
    public async Task<SeriesCount> RemoveAsync(Actor actor, SeriesChoice choice)
    {
        var (expected, _) = await PreviewAsync(choice, skip: 0, take: 0, CancellationToken.None);
        var (removed, hostIds) = (0, new HashSet<long>());
        await foreach (var found in FindAsync(choice, CancellationToken.None))
        {
            foreach (var some in found.Chunk(SeriesPerCommit))
            {
                var names = some.ToLookup(each => each.Host.Id, each => each.Series.Name);
                var isFirst = removed == 0;
                await database.WriteAsync(transaction =>
                {
                    Remove(transaction, names);

                    // With the first commit, so that a removal that a kill cuts short is on record too.
                    if (isFirst)
                    {
                        var only = choice.State == SeriesState.Stopped ? ", stopped ones only" : "";
                        audit.Record(transaction, actor, "series.remove", choice.Pattern, $"{expected}{only}: {choice.Where}");
                    }
                });
                removed += some.Length;
                hostIds.UnionWith(names.Select(host => host.Key));
            }
        }

        return new(removed, hostIds.Count);
    }

    private void Remove(IWriteTransaction transaction, ILookup<long, string> names)
    {
        foreach (var host in names)
        {
            store.Remove(transaction, host.Key, [.. host]);
            foreach (var name in host)
            {
                FormerSeriesNames.Forget(transaction, host.Key, name);
            }
        }
    }

    // A few hosts at a time, since the series of a large fleet would not fit in memory.
    private async IAsyncEnumerable<List<(MonitoredHost Host, SeriesInfo Series)>> FindAsync(
        SeriesChoice choice, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var pattern = SeriesPattern.Of([choice.Pattern]);
        foreach (var some in choice.Hosts.Chunk(HostsPerCommit))
        {
            cancellation.ThrowIfCancellationRequested();
            var lists = await store.ListAsync([.. some.Select(host => host.Id)], cancellation: cancellation);
            yield return
            [
                .. from host in some.Zip(lists)
                   from series in host.Second
                   where (series.IsStopped || choice.State == SeriesState.Any) && pattern.Matches(series.Name)
                   select (host.First, series),
            ];
        }
    }
}
