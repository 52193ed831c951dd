using System.Globalization;
using Argus.Head.Storage;

namespace Argus.Head.Flows.DuckDb;

/// <summary>The embedded store's files. Nothing here loads DuckDB.</summary>
internal sealed class StoreFolder(DataFolder data)
{
    public const string Name = "flow-store";
    public const string DatabaseName = "flows.duckdb";
    public const int Format = 1;

    private const string FormatName = "format";

    public DataFolder Folder { get; } = new(data.PathOf(Name));

    public string Database => Folder.PathOf(DatabaseName);

    public bool Exists => File.Exists(Database);

    public long LogBytes => SizeOf(Database + ".wal");

    public long Bytes => SizeOf(Database) + LogBytes;

    /// <summary>The format is in a file of its own, since to open a database is to replay its log into it.</summary>
    public void CheckFormat()
    {
        var file = Folder.PathOf(FormatName);
        if (!File.Exists(file) || !int.TryParse(File.ReadAllText(file), CultureInfo.InvariantCulture, out var format))
        {
            throw new InvalidDataException($"{Name}/{FormatName} is missing or damaged; it should hold the number of the flow store's format");
        }

        if (format > Format)
        {
            throw new InvalidDataException($"{Name}/{DatabaseName} was written by a newer version of Argus (flow store format {format}; this one reads {Format})");
        }
    }

    public void WriteFormat()
    {
        using var file = File.Create(Folder.PathOf(FormatName));
        file.Write(System.Text.Encoding.ASCII.GetBytes($"{Format}\n"));
        file.Flush(flushToDisk: true);
    }

    /// <summary>Held for a checkpoint, which alone rewrites blocks that are in use, and for a copy. Null if another has it.</summary>
    public IDisposable? TryLock()
    {
        var path = Folder.PathOf("checkpoint.lock");
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.None);
        }
        catch (IOException) when (File.Exists(path))
        {
            return null;
        }
    }

    /// <summary>Copies the store as of one commit, while a Head in any process goes on adding to it.</summary>
    /// <returns>The names of the copies, from their data folder.</returns>
    public List<string> CopyTo(DataFolder target)
    {
        if (!Exists)
        {
            return [];
        }

        using var held = WaitForLock();
        Directory.CreateDirectory(target.PathOf(Name));

        // The log first: it may point to blocks of the database, which are written before it.
        List<string> names = [FormatName, .. Directory.GetFiles(Folder.Path, DatabaseName + ".wal*").Select(file => Path.GetFileName(file)), DatabaseName];
        foreach (var name in names)
        {
            using var source = File.Open(Folder.PathOf(name), FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            using var copy = File.Create(target.PathOf($"{Name}/{name}"));
            source.CopyTo(copy, 1 << 20);
        }

        return [.. names.Select(name => $"{Name}/{name}")];
    }

    private static long SizeOf(string path) => new FileInfo(path) is { Exists: true } file ? file.Length : 0;

    private IDisposable WaitForLock()
    {
        for (var tries = 0; tries < 6000; tries++)
        {
            if (TryLock() is { } held)
            {
                return held;
            }

            Thread.Sleep(10);
        }

        throw new IOException("the flow store has been busy for a minute; another backup may be copying it");
    }
}
