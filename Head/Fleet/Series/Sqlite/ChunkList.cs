namespace Argus.Head.Fleet.Series.Sqlite;

/// <summary>A host's sound chunks, the newest first. Most readers need few, so they are read on demand.</summary>
internal sealed class ChunkList(IReadTransaction sql, long hostId, DamagedRows damage)
{
    private readonly List<StoredChunk> _read = [];
    private long? _next = HostKeys.Of(hostId, uint.MaxValue);

    public IEnumerable<StoredChunk> NewestFirst()
    {
        for (var index = 0; index < _read.Count || _next is not null;)
        {
            if (index < _read.Count)
            {
                yield return _read[index++];
            }
            else
            {
                _next = ChunkTable.ReadNewest(sql, hostId, _next!.Value, most: 2 + _read.Count * 4, damage, _read);
            }
        }
    }

    public List<StoredChunk> OldestFirst() => [.. NewestFirst().Reverse()];
}
