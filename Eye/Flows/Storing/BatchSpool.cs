using Argus.Eye.Contracts.Batches;
using Argus.Eye.Delivery;

namespace Argus.Eye.Flows.Storing;

/// <summary>
/// Keeps batches in a <see cref="Spool"/>, and counts those that are lost. A day's outage leaves tens of thousands of files, so
/// the folder is read only once. Batches that cannot go to disk wait in memory. Thread-safe.
/// </summary>
/// <param name="root">Null to keep batches in memory alone.</param>
internal sealed class BatchSpool(string? root, long maxBytes, Action<string> warn)
{
    private readonly Lock _lock = new();
    private readonly Spool _spool = new(root, "flows", ".batch", maxBytes);

    // If a batch is lost, a later one must report the drops that it was to report. Unknown for batches of an earlier run.
    private readonly Dictionary<string, BatchHeader> _reportingDrops = [];
    private bool _isFull;
    private bool _isFailing;

    public DropCounters Drops { get; } = new();

    public int Count => _spool.Count;

    public bool HasBatchesInMemory => _spool.HasEntriesInMemory;

    /// <summary>Queues what an earlier run left.</summary>
    public void Load() => OnDisk(() =>
    {
        Array.ForEach(Array.FindAll(_spool.Drafts(), draft => Spool.StampOf(draft) > 0), File.Delete);
        Array.ForEach(_spool.List(), path => Enqueue(Spool.EntryOf(path), header: null));
    });

    public void Add(BatchHeader header, byte[] content)
    {
        var entry = new SpoolEntry(_spool.PathOf(header.Packed, $"{header.Records}-{header.Id:N}"), content.Length, content);
        OnDisk(() =>
        {
            _spool.CreateFolder();
            AtomicFile.Write(entry.Path, content);
            entry = Spool.EntryOf(entry.Path);
        });
        Enqueue(entry, header);
    }

    public SpoolEntry? Take()
    {
        lock (_lock)
        {
            return _spool.Take();
        }
    }

    /// <summary>Removes the batch that was taken.</summary>
    /// <param name="loss">Why it is not stored; null if it is.</param>
    public void Complete(DropCause? loss)
    {
        lock (_lock)
        {
            Discard(_spool.RemoveTaken(), loss);
            _isFull &= _spool.Count > 0;
        }
    }

    /// <summary>Lets the others go before the batch that was taken.</summary>
    public void Postpone()
    {
        lock (_lock)
        {
            _spool.PostponeTaken();
        }
    }

    private static int RecordsOf(SpoolEntry entry) => Path.GetFileName(entry.Path).Split('-') is [_, var count, _]
        && int.TryParse(count, CultureInfo.InvariantCulture, out var records) ? records : 0;

    private void Enqueue(SpoolEntry entry, BatchHeader? header)
    {
        lock (_lock)
        {
            if (header is not null && header.Dropped != default)
            {
                _reportingDrops[entry.Path] = header;
            }

            _spool.Add(entry, DropForRoom);
        }
    }

    private void DropForRoom(SpoolEntry entry)
    {
        if (!_isFull)
        {
            _isFull = true;
            warn("there is no room for more waiting flows, so the oldest are being dropped; see --flow-spool-size");
        }

        Discard(entry, DropCause.SpoolFull);
    }

    private void Discard(SpoolEntry entry, DropCause? loss)
    {
        _reportingDrops.Remove(entry.Path, out var header);
        if (loss is { } cause)
        {
            Drops.Count(cause, RecordsOf(entry));
            Drops.AddUnreported(header?.Dropped ?? default);
        }

        try
        {
            if (entry.Content is null)
            {
                File.Delete(entry.Path);
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            warn($"cannot remove {entry.Path}: {e.Message}");
        }
    }

    private void OnDisk(Action work)
    {
        try
        {
            if (root is not null)
            {
                work();
                _isFailing = false;
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            if (!_isFailing)
            {
                _isFailing = true;
                warn($"cannot use the spool {_spool.Folder}, so flows wait in memory: {e.Message}");
            }
        }
    }
}
