namespace Argus.Eye.Delivery;

/// <param name="Path">Its name starts with a stamp in Unix milliseconds.</param>
/// <param name="Bytes">What it counts towards its cap.</param>
/// <param name="Content">Set if it waits in memory, and so has no file.</param>
internal sealed record SpoolEntry(string Path, long Bytes, byte[]? Content = null);

/// <summary>
/// A queue on disk, one file an entry, whose oldest entries go when it is full. Each kind has its own folder and cap, so that
/// none can crowd out another. Only <see cref="List"/> may be called by several threads at once.
/// </summary>
internal sealed class Spool(string? root, string kind, string extension, long maxBytes)
{
    public const string DamageAdvice = "The rest of the spool is sent as usual; if there was no power cut, check this disk";

    private const int StampDigits = 15;
    private const int BlockBytes = 4096;
    private const long MaxBytesInMemory = 16 << 20;

    private readonly LinkedList<SpoolEntry> _queue = [];
    private LinkedListNode<SpoolEntry>? _taken;
    private long _onDisk;
    private long _inMemory;

    public string Folder { get; } = Path.Join(root, "v1", kind);

    public int Count => _queue.Count;

    public bool HasEntriesInMemory => Volatile.Read(ref _inMemory) > 0;

    /// <summary>0 for a file that is not the spool's.</summary>
    public static long StampOf(string path) =>
        Path.GetFileName(path) is { Length: > StampDigits } name
            ? WholeNumber.Parse(name[..StampDigits], 0, long.MaxValue) ?? 0
            : 0;

    /// <summary>The entry for a file, which counts with the whole blocks that it takes.</summary>
    public static SpoolEntry EntryOf(string path) =>
        new(path, new FileInfo(path) is { Exists: true } file ? (file.Length + BlockBytes - 1) / BlockBytes * BlockBytes : 0);

    public string PathOf(long stamp, string label) => Path.Join(Folder, $"{Math.Max(1, stamp):D15}-{label}{extension}");

    public void CreateFolder() => _ = OperatingSystem.IsWindows()
        ? Directory.CreateDirectory(Folder)
        : Directory.CreateDirectory(Folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);

    /// <summary>The entries' files, oldest first.</summary>
    public string[] List() => [.. Files(extension).Where(path => StampOf(path) > 0).Order(StringComparer.Ordinal)];

    /// <summary>Files that are being written, or were when an Eye was killed.</summary>
    public string[] Drafts() => Files(AtomicFile.DraftSuffix);

    /// <summary>Empties the queue, and leaves the files.</summary>
    public void Forget()
    {
        _queue.Clear();
        (_taken, _onDisk, _inMemory) = (null, 0, 0);
    }

    /// <summary>Queues an entry, which stays however large it is.</summary>
    /// <param name="discard">Is given each older entry that had to go, to delete its file.</param>
    public void Add(SpoolEntry entry, Action<SpoolEntry> discard)
    {
        var newest = _queue.AddLast(entry);
        var isOnDisk = entry.Content is null;
        ref var used = ref UsageOf(entry);
        used += entry.Bytes;
        for (var node = _queue.First!; node != newest && used > (isOnDisk ? maxBytes : MaxBytesInMemory);)
        {
            (var oldest, node) = (node, node.Next!);
            if (oldest != _taken && (oldest.Value.Content is null) == isOnDisk)
            {
                discard(Remove(oldest));
            }
        }
    }

    /// <summary>The first in line, which is not dropped for room until the next is taken.</summary>
    public SpoolEntry? Take() => (_taken = _queue.First)?.Value;

    /// <summary>Its file is left for the caller to delete.</summary>
    public SpoolEntry RemoveTaken() => Remove(_taken!);

    public void PostponeTaken()
    {
        _queue.Remove(_taken!);
        _queue.AddLast(_taken!);
    }

    private string[] Files(string suffix) => Directory.Exists(Folder) ? Directory.GetFiles(Folder, "*" + suffix) : [];

    private ref long UsageOf(SpoolEntry entry) => ref entry.Content is null ? ref _onDisk : ref _inMemory;

    private SpoolEntry Remove(LinkedListNode<SpoolEntry> node)
    {
        _queue.Remove(node);
        UsageOf(node.Value) -= node.Value.Bytes;
        return node.Value;
    }
}
