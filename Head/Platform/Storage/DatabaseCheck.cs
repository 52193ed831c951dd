using Microsoft.Data.Sqlite;

namespace Argus.Head.Platform.Storage;

/// <summary>Reads the whole database after each start, so that damage is known before the day that its rows are needed.</summary>
internal sealed class DatabaseCheck(Database database, DataFolder data, ILogger<DatabaseCheck> logger) : BackgroundService
{
    // The log grows for as long as the check reads. A larger file is left to the backups, which check their copy.
    private const long MostBytes = 1L << 30;

    protected override Task ExecuteAsync(CancellationToken stoppingToken) => OwnThread.Run(() =>
    {
        try
        {
            if (DatabaseFile.UsedBytes(data.DatabaseFile) <= MostBytes)
            {
                database.CheckIntegrity(stoppingToken);
            }
        }
        catch (SqliteException error)
        {
            logger.LogError(1009, "The database could not be checked for damage: {Cause}", error.Message);
        }
    }, stoppingToken);
}
