using System.Runtime.CompilerServices;
using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Fleet.Series;

/// <summary>Reads any number of hosts in their order, a batch at a time, and only as far as the caller goes.</summary>
internal static class FleetReads
{
    /// <summary>Bounds the rows that are in memory at once, and the time between two looks at a time limit.</summary>
    public const int SeriesPerRead = 100;

    private const int HostsPerCall = 100;
    private const int SeriesPerList = 10_000;

    /// <param name="name">Null for all.</param>
    public static async IAsyncEnumerable<(MonitoredHost Host, IReadOnlyList<SeriesLabel> Labels)> LabelsOfEachAsync(
        this ISeriesStore store, IEnumerable<MonitoredHost> hosts, string? name = null,
        [EnumeratorCancellation] CancellationToken cancellation = default)
    {
        foreach (var batch in hosts.Chunk(HostsPerCall))
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var each in batch.Zip(await store.LabelsAsync([.. batch.Select(host => host.Id)], name, cancellation)))
            {
                yield return each;
            }
        }
    }

    public static async IAsyncEnumerable<(MonitoredHost Host, IReadOnlyList<SeriesInfo> Series)> ListEachAsync(
        this ISeriesStore store, IEnumerable<MonitoredHost> hosts,
        [EnumeratorCancellation] CancellationToken cancellation = default)
    {
        var labelled = store.LabelsOfEachAsync(hosts, name: null, cancellation);
        await foreach (var batch in labelled.InBatchesAsync(each => each.Labels.Count, SeriesPerList))
        {
            var lists = await store.ListAsync(batch.ConvertAll(each => each.Host.Id), name: null, cancellation);
            foreach (var (each, series) in batch.Zip(lists))
            {
                yield return (each.Host, series);
            }
        }
    }

    /// <summary>Each batch has at most so many series, or else is of one host.</summary>
    public static async IAsyncEnumerable<List<T>> InBatchesAsync<T>(this IAsyncEnumerable<T> hosts, Func<T, int> series, int most)
    {
        var (batch, count) = (new List<T>(), 0);
        await foreach (var host in hosts)
        {
            if (batch.Count == HostsPerCall || (batch.Count > 0 && count + series(host) > most))
            {
                yield return batch;
                (batch, count) = ([], 0);
            }

            batch.Add(host);
            count += series(host);
        }

        if (batch.Count > 0)
        {
            yield return batch;
        }
    }
}
