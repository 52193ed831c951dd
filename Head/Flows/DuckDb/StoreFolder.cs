namespace Argus.Head.Flows.DuckDb;

/// <summary>The embedded store's files. Nothing here loads DuckDB.</summary>
internal sealed class StoreFolder(DataFolder data)
{
    public const string Name = "flow-store";
    public const string DatabaseName = "flows.duckdb";
    public const string FormatName = "format";
    public const int Format = 2;

    public DataFolder Folder { get; } = new(data.PathOf(Name));

    public string Database => Folder.PathOf(DatabaseName);

    /// <summary>Where the database is made, before its format is written.</summary>
    public string Draft => Folder.PathOf("new.duckdb");

    /// <summary>Also true of a store that has lost its database, which must not pass for a new one.</summary>
    public bool Exists => File.Exists(Database) || (File.Exists(Folder.PathOf(FormatName)) && !File.Exists(Draft));

    public long LogBytes => SizeOf(Database + ".wal");

    public long Bytes => SizeOf(Database) + LogBytes;

    private string LockFile => Folder.PathOf("checkpoint.lock");

    /// <summary>Null if it is damaged. It has a file of its own, since opening a database replays its log into it.</summary>
    public int? ReadFormat() => Folder.PathOf(FormatName) is var file && File.Exists(file)
        && int.TryParse(File.ReadAllText(file), CultureInfo.InvariantCulture, out var format) && format > 0 ? format : null;

    /// <summary>What can be checked without opening the database.</summary>
    /// <exception cref="InvalidDataException">The store is damaged, or newer.</exception>
    public void Check()
    {
        RefuseIfNewer();
        if (SizeOf(Database) == 0)
        {
            throw Damaged(DatabaseName, "is missing or damaged");
        }

        if (ReadFormat() is null)
        {
            throw new InvalidDataException(
                $"{Folder.PathOf(FormatName)} is missing or damaged; write {Format} in it, "
                + "the number of the flow store's format");
        }
    }

    public void RefuseIfNewer()
    {
        if (ReadFormat() is > Format and var format)
        {
            throw new InvalidDataException(
                $"{Name}/{DatabaseName} was written by a newer version of Argus (flow store format {format}; "
                + $"this one reads {Format})");
        }
    }

    public InvalidDataException Damaged(string file, string state = "is damaged") => new(
        $"{Folder.PathOf(file)} {state}; stop the Head, then restore a backup that has the flows, "
        + $"or move {Name} away to start with none");

    public void WriteFormat() => AtomicFile.Write(Folder.PathOf(FormatName), Encoding.ASCII.GetBytes($"{Format}\n"));

    /// <summary>Held for a copy, and for a checkpoint, which alone rewrites blocks in use. Null if another has it.</summary>
    public IDisposable? TryLock() => FileLock.TryTake(LockFile);

    /// <summary>Copies the store as of one commit, while a Head in any process goes on adding to it.</summary>
    /// <returns>The names of the copies, from their data folder.</returns>
    public List<string> CopyTo(DataFolder target, CancellationToken cancellation = default)
    {
        if (!Exists)
        {
            return [];
        }

        using var held = FileLock.WaitFor(LockFile, cancellation)
            ?? throw new IOException("the flow store has been busy for a minute; another backup may be copying it");
        Directory.CreateDirectory(target.PathOf(Name));

        // The log first: it may point to blocks of the database, which are written before it.
        List<string> names = [FormatName,
            .. Directory.GetFiles(Folder.Path, DatabaseName + ".wal*").Select(file => Path.GetFileName(file)), DatabaseName];
        foreach (var name in names)
        {
            using var source = File.Open(
                Folder.PathOf(name), FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            using var copy = File.Create(target.PathOf($"{Name}/{name}"));
            source.CopyToAsync(copy, 1 << 20, cancellation).GetAwaiter().GetResult();
        }

        return [.. names.Select(name => $"{Name}/{name}")];
    }

    private static long SizeOf(string path) => new FileInfo(path) is { Exists: true } file ? file.Length : 0;
}
