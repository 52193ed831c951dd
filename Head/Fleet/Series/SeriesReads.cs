namespace Argus.Head.Fleet.Series;

/// <summary>The store's reads for one host.</summary>
internal static class SeriesReads
{
    public static async Task<IReadOnlyList<SeriesInfo>> ListAsync(this ISeriesStore store, long hostId) =>
        (await store.ListAsync([hostId]))[0];

    public static async Task<IReadOnlyList<SeriesLabel>> LabelsAsync(this ISeriesStore store, long hostId, string? name = null) =>
        (await store.LabelsAsync([hostId], name))[0];

    public static async Task<SeriesInfo?> FindAsync(this ISeriesStore store, long hostId, string name) =>
        (await store.ListAsync([hostId], name))[0] is [var found] ? found : null;

    public static async Task<IReadOnlyList<SeriesRows>> ReadAsync(
        this ISeriesStore store, long hostId, IReadOnlyList<string> names, SeriesQuery query) =>
        (await store.ReadAsync([new(hostId, names)], query))[0];
}
