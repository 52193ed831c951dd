using DuckDB.NET.Data;

namespace Argus.Head.Flows.DuckDb;

internal static class StoreCheck
{
    /// <summary>DuckDB has no error code for damage, and none at all for a failure to open.</summary>
    private static readonly string[] WordsOfDamage =
    [
        "Corrupt", "Could not read enough bytes", "not a valid DuckDB database", "Serialization Error", "replaying WAL",
        "database file with version number",
    ];

    public static bool IsDamage(DuckDBException error) =>
        WordsOfDamage.Any(words => error.Message.Contains(words, StringComparison.Ordinal));

    /// <summary>The file that an error of <see cref="IsDamage"/> is about.</summary>
    public static string FileOf(DuckDBException error) =>
        StoreFolder.DatabaseName + (error.Message.Contains("WAL") ? ".wal" : "");

    /// <summary>Reads every value of a copy that no Head has open, so that DuckDB verifies each block's checksum.</summary>
    /// <returns>The name of the file that is damaged, or null.</returns>
    /// <exception cref="IOException">The check itself failed.</exception>
    public static string? FindDamage(StoreFolder copy, CancellationToken cancellation)
    {
        if (copy.ReadFormat() is null)
        {
            return StoreFolder.FormatName;
        }

        try
        {
            ReadAll(copy, cancellation);
            return null;
        }
        catch (DuckDBException error)
        {
            cancellation.ThrowIfCancellationRequested();
            return IsDamage(error)
                ? FileOf(error)
                : throw new IOException($"the flows could not be checked: {error.Message.Split('\n')[0]}", error);
        }
    }

    private static void ReadAll(StoreFolder copy, CancellationToken cancellation)
    {
        // The log is replayed in memory.
        var settings = DuckDbSession.Settings(copy.Database, (256L << 20) + (4 * copy.LogBytes), threads: 1);
        settings["access_mode"] = "READ_ONLY";
        using var session = new DuckDbSession(settings.ConnectionString, cancellation);
        session.Execute("SET enable_external_access = false");

        // A store of an older format lacks some.
        foreach (var table in DuckDbSchema.Tables.Where(table => DuckDbSchema.Has(session, table)))
        {
            session.Execute($"SELECT bit_xor(hash(COLUMNS(*))) FROM {table}");
        }
    }
}
