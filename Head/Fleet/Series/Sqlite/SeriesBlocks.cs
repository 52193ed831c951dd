using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Argus.Head.Fleet.Series.Arithmetic;
using Argus.Head.Fleet.Series.Format;

namespace Argus.Head.Fleet.Series.Sqlite;

/// <summary>The rows of one series, loaded as they are touched. Changes stay in memory.</summary>
/// <param name="storedUntil">No stored row begins after this time.</param>
internal sealed class SeriesBlocks(IReadTransaction sql, long hostId, int series, long storedUntil, DamagedRows damage) : IRows
{
    private readonly Dictionary<BlockKey, Block> _loaded = [];

    // A fold goes back and forth between the archives, and stays long in one block of each.
    private readonly List<(int Resolution, long Position, Block Block)> _recent = [];
    private (int Resolution, long Position, Block Block) _last;

    public IEnumerable<KeyValuePair<BlockKey, Block>> Changed => _loaded.Where(entry => entry.Value.IsChanged);

    public int RowsWritten { get; private set; }

    public Row this[int resolution, long index]
    {
        get => BlockOf(resolution, index)[(int)(index % Block.Rows)];
        set
        {
            BlockOf(resolution, index)[(int)(index % Block.Rows)] = value;
            RowsWritten++;
        }
    }

    public long SkipUnknown(int resolution, long index)
    {
        if (!BlockOf(resolution, index).IsBlank)
        {
            return index;
        }

        var from = new BlockKey(hostId, resolution, index / Block.Rows + 1, series);
        var changed = Changed.Select(each => each.Key)
            .Where(key => key.Resolution == resolution && key.Position >= from.Position);

        // Past the year 9999, and small enough to be turned into milliseconds.
        var never = (1L << 38) / resolution / Block.Rows + 1;
        return changed.Select(key => key.Position).Append(BlockTable.NextPosition(sql, from) ?? never).Min() * Block.Rows;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Block BlockOf(int resolution, long index)
    {
        var position = index / Block.Rows;
        return _last.Resolution == resolution && _last.Position == position ? _last.Block : Recent(resolution, position);
    }

    private Block Recent(int resolution, long position)
    {
        foreach (ref var recent in CollectionsMarshal.AsSpan(_recent))
        {
            if (recent.Resolution == resolution)
            {
                recent = recent.Position == position ? recent : (resolution, position, Load(resolution, position));
                return (_last = recent).Block;
            }
        }

        _recent.Add((resolution, position, Load(resolution, position)));
        return (_last = _recent[^1]).Block;
    }

    private Block Load(int resolution, long position)
    {
        var key = new BlockKey(hostId, resolution, position, series);
        var mayBeStored = position * Block.Rows * resolution * 1000 <= storedUntil;
        return _loaded.TryGetValue(key, out var block)
            ? block
            : _loaded[key] = mayBeStored ? BlockTable.Read(sql, key, damage) : new();
    }
}
