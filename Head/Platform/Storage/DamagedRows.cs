using System.Collections.Concurrent;

namespace Argus.Head.Platform.Storage;

/// <summary>A row that fails its checksum. Readers leave it out.</summary>
/// <param name="Id">Its row id.</param>
/// <param name="HostId">Null if it is not of one host.</param>
/// <param name="Loss">What is missing without it, as part of a sentence.</param>
internal sealed record DamagedRow(string Table, long Id, long? HostId, string Loss)
{
    public override string ToString() => $"row {Id} of {Table}";
}

/// <summary>The damaged rows that this process has met. Each is logged once.</summary>
internal sealed class DamagedRows(ILogger logger)
{
    public const int MaxListed = 1000;

    private readonly ConcurrentDictionary<(string Table, long Id), DamagedRow> _rows = [];

    public int Count => _rows.Count;

    public IReadOnlyList<DamagedRow> All => [.. _rows.Values.OrderBy(row => (row.HostId, row.Table, row.Id))];

    public void Add(DamagedRow row)
    {
        if (!_rows.ContainsKey((row.Table, row.Id)) && _rows.Count < MaxListed && _rows.TryAdd((row.Table, row.Id), row))
        {
            logger.LogError(
                1014, "The database's {Row}{Host} is damaged, so this is missing: {Loss}",
                row, row.HostId is { } id ? $", of host number {id}," : "", row.Loss);
        }
    }

    public void Remove(DamagedRow row) => _rows.TryRemove((row.Table, row.Id), out _);
}
