namespace Argus.Eye.Delivery;

/// <summary>Keeps reports in a <see cref="Spool"/>. Eyes run by cron share it, so the folder is read anew at each use.</summary>
internal sealed class ReportSpool(string root, long maxBytes, TimeProvider time)
{
    private readonly Spool _spool = new(root, "reports", ".reports", maxBytes);

    public string Folder => _spool.Folder;

    public string[] List() => _spool.List();

    public void CreateFolder() => _spool.CreateFolder();

    /// <summary>By its name, because an entry is rewritten when part of it is delivered.</summary>
    public TimeSpan AgeOf(string entry) => time.GetUtcNow() - DateTimeOffset.FromUnixTimeMilliseconds(
        Math.Min(Spool.StampOf(entry), DateTimeOffset.MaxValue.ToUnixTimeMilliseconds()));

    /// <summary>Adds an entry, and gives the number of old ones that had to go to make room.</summary>
    public int Add(IReadOnlyList<QueuedReport> reports)
    {
        _spool.CreateFolder();
        var older = List();

        // The order holds even if the clock is set back.
        var stamp = Math.Max(time.GetUtcNow().ToUnixTimeMilliseconds(), older is [.., var last] ? Spool.StampOf(last) + 1 : 1);
        var entry = _spool.PathOf(stamp, $"{Guid.NewGuid():N}");
        if (older.Length > 0)
        {
            ReportsFile.WritePacked(entry, reports);
        }
        else
        {
            // It will most likely be delivered in a moment.
            ReportsFile.WritePlain(entry, reports);
        }

        Array.ForEach(Array.FindAll(_spool.Drafts(), IsAbandoned), File.Delete);
        _spool.Forget();
        foreach (var path in older.Append(entry))
        {
            _spool.Add(Spool.EntryOf(path), dropped => File.Delete(dropped.Path));
        }

        return older.Length + 1 - _spool.Count;
    }

    /// <summary>The right to send, which ends with the process. Null while another has it.</summary>
    public IDisposable? TryLock() => FileLock.TryTake(Path.Join(Folder, "lock"));

    // The draft of an old entry that still exists is another Eye's rewrite.
    private bool IsAbandoned(string draft) =>
        AgeOf(draft) > TimeSpan.FromHours(1) && !File.Exists(draft[..^AtomicFile.DraftSuffix.Length]);
}
