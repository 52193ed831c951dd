using System.Globalization;
using Argus.Eye.Contracts.Batches;
using Argus.Eye.Delivery;

namespace Argus.Eye.Flows.Storing;

/// <summary>A batch that waits, in its <paramref name="File"/> or else as its <paramref name="Content"/>.</summary>
/// <param name="Dropped">What it is to tell the Head; not known of a batch from an earlier run.</param>
internal sealed record WaitingBatch(string? File, byte[]? Content, long Bytes, int Records, FlowDrops Dropped = default);

/// <summary>
/// The spool's kind for flows, with its own cap. A day's outage leaves tens of thousands of files, so the folder is listed only
/// once. Batches that cannot go to disk wait in memory. For any thread.
/// </summary>
/// <param name="root">Null for no spool.</param>
internal sealed class BatchSpool(string? root, long maxBytes, DropCounters drops, Action<string> warn)
{
    private const string Extension = ".batch";
    private const long MostBytesInMemory = 16 << 20;

    private readonly Lock _listing = new();
    private readonly LinkedList<WaitingBatch> _waiting = [];
    private readonly string? _folder = root is null ? null : SpoolFiles.FolderOf(root, "flows");
    private LinkedListNode<WaitingBatch>? _taken;
    private long _onDisk;
    private long _inMemory;
    private bool _isFull;
    private bool _isFailing;

    public int Count => _waiting.Count;

    public bool HasBatchesInMemory => Volatile.Read(ref _inMemory) > 0;

    /// <summary>Takes up what an earlier run left.</summary>
    public void Load() => OnDisk(folder =>
    {
        Array.ForEach(SpoolFiles.List(folder, SpoolFiles.Unfinished), File.Delete);
        foreach (var file in SpoolFiles.List(folder, Extension))
        {
            var records = Path.GetFileName(file).Split('-') is [_, var count, _]
                && int.TryParse(count, CultureInfo.InvariantCulture, out var named) ? named : 0;
            Append(new(file, null, SpoolFiles.SizeOf(file), records));
        }
    });

    public void Add(BatchHeader header, byte[] content)
    {
        var batch = new WaitingBatch(null, content, content.Length, header.Records, header.Dropped);
        OnDisk(folder =>
        {
            var file = Path.Join(folder, $"{Math.Max(1, header.Packed):D15}-{header.Records}-{header.Id:N}{Extension}");
            SpoolFiles.CreateFolder(folder);
            SpoolFiles.Write(file, stream => stream.Write(content));
            batch = batch with { File = file, Content = null, Bytes = SpoolFiles.SizeOf(file) };
        });
        Append(batch);
    }

    /// <summary>The first in line, which is not dropped for room until it is settled or the next is taken.</summary>
    public WaitingBatch? Take()
    {
        lock (_listing)
        {
            return (_taken = _waiting.First)?.Value;
        }
    }

    /// <summary>Removes the batch that was taken.</summary>
    /// <param name="loss">Why it is not stored; null if it is.</param>
    public void Settle(DropCause? loss)
    {
        lock (_listing)
        {
            Remove(_taken!, loss);
            _isFull &= _waiting.Count > 0;
        }
    }

    /// <summary>Lets the others go before the batch that was taken.</summary>
    public void Postpone()
    {
        lock (_listing)
        {
            _waiting.Remove(_taken!);
            _waiting.AddLast(_taken!);
        }
    }

    private void Append(WaitingBatch batch)
    {
        lock (_listing)
        {
            var (newest, isOnDisk) = (_waiting.AddLast(batch), batch.File is not null);
            (isOnDisk ? ref _onDisk : ref _inMemory) += batch.Bytes;
            for (var node = _waiting.First!; node != newest && (isOnDisk ? _onDisk > maxBytes : _inMemory > MostBytesInMemory);)
            {
                (var oldest, node) = (node, node.Next!);
                if (oldest != _taken && oldest.Value.File is not null == isOnDisk)
                {
                    WarnOfFullness();
                    Remove(oldest, DropCause.SpoolFull);
                }
            }
        }
    }

    private void WarnOfFullness()
    {
        if (!_isFull)
        {
            _isFull = true;
            warn("there is no room for more waiting flows, so the oldest are being dropped; see --flow-spool-size");
        }
    }

    private void Remove(LinkedListNode<WaitingBatch> node, DropCause? loss)
    {
        var batch = node.Value;
        _waiting.Remove(node);
        (batch.File is null ? ref _inMemory : ref _onDisk) -= batch.Bytes;
        if (loss is { } cause)
        {
            drops.Count(cause, batch.Records);
            drops.Tell(batch.Dropped);
        }

        try
        {
            if (batch.File is not null)
            {
                File.Delete(batch.File);
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            warn($"cannot remove {batch.File}: {e.Message}");
        }
    }

    private void OnDisk(Action<string> work)
    {
        try
        {
            if (_folder is not null)
            {
                work(_folder);
                _isFailing = false;
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            if (!_isFailing)
            {
                _isFailing = true;
                warn($"cannot use the spool {_folder}, so flows wait in memory: {e.Message}");
            }
        }
    }
}
