using System.Diagnostics.CodeAnalysis;
using DuckDB.NET.Data;

namespace Argus.Head.Flows.DuckDb;

/// <summary>Finds and names damage in the embedded store.</summary>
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
        StoreFolder.DatabaseName + (error.Message.Contains("WAL", StringComparison.Ordinal) ? ".wal" : "");

    /// <summary>
    /// Reads every value of a copy that no Head has open, which has DuckDB check each block's sum. It changes nothing.
    /// </summary>
    /// <param name="file">The name of the file that is damaged.</param>
    /// <exception cref="IOException">The check itself failed.</exception>
    public static bool FindsDamage(StoreFolder copy, CancellationToken cancellation, [NotNullWhen(true)] out string? file)
    {
        file = copy.ReadFormat() is null ? StoreFolder.FormatName : null;
        try
        {
            if (file is null)
            {
                ReadAll(copy, cancellation);
            }
        }
        catch (DuckDBException error)
        {
            cancellation.ThrowIfCancellationRequested();
            file = IsDamage(error)
                ? FileOf(error)
                : throw new IOException($"the flows could not be checked: {error.Message.Split('\n')[0]}", error);
        }

        return file is not null;
    }

    private static void ReadAll(StoreFolder copy, CancellationToken cancellation)
    {
        var settings = new DuckDBConnectionStringBuilder
        {
            DataSource = copy.Database,
            ["access_mode"] = "READ_ONLY",
            // The log is replayed in memory.
            ["memory_limit"] = $"{(256L << 20) + (4 * copy.LogBytes)}B",
            ["threads"] = 1,
            ["autoinstall_known_extensions"] = "false",
            ["autoload_known_extensions"] = "false",
        };
        using var session = new DuckDbSession(settings.ConnectionString, cancellation);
        session.Execute("SET enable_external_access = false");
        string[] tables = [DuckDbSchema.BasicTable, DuckDbSchema.FullTable, session.Dialect.RollUps, "batches", "horizon"];
        foreach (var table in tables)
        {
            session.Execute($"SELECT bit_xor(hash(COLUMNS(*))) FROM {table}");
        }
    }
}
