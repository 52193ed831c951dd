using System.Data.Common;
using Argus.Head.Fleet.Availability.Sqlite;
using Argus.Head.Fleet.Reports;
using Argus.Head.Platform.Clock.Sqlite;

namespace Argus.Head.Fleet.Availability;

/// <summary>Keeps and stores the log of when the Head is running, so that its downtime counts as no host's outage.</summary>
internal sealed class HeadRuns(
    Database database, HeadClock clock, RetentionClock counted, TimeProvider time, ILogger<HeadRuns> logger)
    : PeriodicService(TimeSpan.FromMinutes(1), time)
{
    private static readonly long MaxLead = Run.Milliseconds(ReportParser.MaxClockLead);

    private readonly Lock _lock = new();

    // What was stored in a misdated run is moved with the next save.
    private readonly List<(Run Run, Period Dates, long By)> _moves = [];
    private RunLog _log = RunLog.Begin(database.Read(ReadEarlier), counted.LastStop, clock.Now);
    private long _savedUntil;

    /// <summary>The log up to the present.</summary>
    public RunLog Read()
    {
        lock (_lock)
        {
            var offset = _log.Present.Offset;
            _log = _log.After(clock.Now);
            if (_log.Present.Offset < offset && counted.Jump is null && _log.Misdated() is [_, ..] misdated)
            {
                var (present, future) = (_log.Present, new Period(_log.Present.Time.Ended + 1, long.MaxValue));
                _moves.AddRange(misdated.Select(run =>
                    (run, future.Within(new(run.Time.Began - MaxLead, run.Time.Ended + MaxLead)), present.Offset - run.Offset)));
                _log = _log.Redate(misdated);
            }

            return _log;
        }
    }

    public async Task SaveAsync()
    {
        try
        {
            await database.WriteAsync(Save);
        }
        catch (DbException error)
        {
            logger.LogDebug(
                2002, "The Head's running time could not be stored, and will be with the next try: {Cause}", error.Message);
        }
    }

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken);
        await SaveAsync();
    }

    protected override Task TickAsync(CancellationToken stopping) => SaveAsync();

    private static List<Period> ReadEarlier(IReadTransaction sql) =>
        HeadRunTable.ReadAll(sql).ConvertAll(run => new Period(run.Began, run.Ended));

    private void Save(IWriteTransaction transaction)
    {
        var (log, moves) = ReadWithMoves();
        foreach (var (run, dates, by) in moves)
        {
            HeadRunTable.Delete(transaction, run.Time.Began);
            CheckTables.Move(transaction, dates, by);
        }

        foreach (var run in log.Runs.Where(run => moves.Length > 0 || run.Until >= _savedUntil))
        {
            HeadRunTable.Save(transaction, run.Time.Began, run.Time.Ended);
        }

        transaction.OnCommit(() =>
        {
            lock (_lock)
            {
                _moves.RemoveAll(moves.Contains);
                _savedUntil = log.Present.Until;
            }
        });
    }

    private (RunLog, (Run Run, Period Dates, long By)[]) ReadWithMoves()
    {
        lock (_lock)
        {
            return (Read(), [.. _moves]);
        }
    }
}
