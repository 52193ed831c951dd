using Argus.Head.Storage;
using Microsoft.Data.Sqlite;

namespace Argus.Head.Availability;

/// <summary>Notes when the Head is running, so that its own absence is nobody's outage.</summary>
internal sealed class HeadRuns(Database database, TimeProvider time, ILogger<HeadRuns> logger) : BackgroundService
{
    private readonly PeriodicTimer _timer = new(TimeSpan.FromMinutes(1), time);

    public long Started { get; } = time.GetUtcNow().ToUnixTimeMilliseconds();

    /// <summary>In order, with the present run last.</summary>
    public List<Period> Until(SqlConnection sql, long now)
    {
        using var row = sql.Prepare("SELECT Began, min(Ended, ?1) FROM HeadRuns WHERE Began < ?1 ORDER BY Began").Bind(Started);
        List<Period> runs = [];
        while (row.Step())
        {
            runs.Add(new(row.Integer(0), row.Integer(1)));
        }

        return [.. runs, new(Started, now)];
    }

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken);
        await NoteAsync();
    }

    public override void Dispose()
    {
        _timer.Dispose();
        base.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (await _timer.WaitForNextTickAsync(stoppingToken))
        {
            await NoteAsync();
        }
    }

    private async Task NoteAsync()
    {
        try
        {
            await database.WriteAsync(transaction => Note(transaction.Sql, time.GetUtcNow()));
        }
        catch (SqliteException error)
        {
            logger.LogDebug("The Head's running time could not be stored, and will be with the next try: {Cause}", error.Message);
        }
    }

    private void Note(SqlConnection sql, DateTimeOffset now) =>
        sql.Prepare("INSERT OR REPLACE INTO HeadRuns (Began, Ended) VALUES (?, ?)").Bind(Started).Bind(now.ToUnixTimeMilliseconds()).Execute();
}
