using Argus.Head.Fleet.Series.Sqlite;

namespace Argus.Head.Fleet.Series;

/// <summary>Opens the store for a command, which takes no reports.</summary>
internal static class SeriesStores
{
    /// <summary>Whether a Head must run on the database before it can be read.</summary>
    public static bool NeedsUpgrade(Database database) => database.NeedsMigration || SeriesUpgrade.IsPending(database);

    /// <summary>As of now. A Head may be running.</summary>
    public static ISeriesStore OpenToRead(Database database, RrdSettings settings) =>
        new SqliteSeriesStore(database, new(database, settings), () => settings);

    /// <summary>No Head may be running.</summary>
    public static ISeriesStore Open(Database database, RrdSettings settings, ILogger logger) =>
        new SqliteSeriesStore(database, LoadHeads(database, settings, logger), () => settings);

    /// <summary>It upgrades the series of an earlier version first.</summary>
    internal static SeriesHeads LoadHeads(Database database, RrdSettings settings, ILogger logger)
    {
        var heads = new SeriesHeads(database, settings);
        SeriesUpgrade.RunAsync(database, heads, settings, logger).GetAwaiter().GetResult();
        return heads;
    }
}
