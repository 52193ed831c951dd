using System.Collections.Concurrent;
using System.Threading.Channels;
using Argus.Head.Fleet.Series.Format;
using Argus.Head.Fleet.Series.Heads;

namespace Argus.Head.Fleet.Series.Sqlite;

/// <summary>Moves samples on in the background: from the heads into chunks, and from old chunks into the archives.</summary>
internal sealed class Compactor(Database database, SeriesHeads heads, RunningConfig config, ILogger<Compactor> logger)
    : BackgroundService, ILogOwner
{
    private const int HostsPerWrite = 100;
    private const int ReportsBetweenFolds = 2048;

    private readonly AsyncSemaphore _oneAtATime = new(1);
    private readonly Channel<(long Host, bool Folds)> _due = Channel.CreateUnbounded<(long, bool)>();
    private readonly ConcurrentDictionary<(long Host, bool Folds), bool> _queued = [];

    public int Hosts => heads.Count;

    public int DueHosts => _queued.Count;

    /// <summary>Queues the host if its head has grown full, or it is time for its fold.</summary>
    public void Consider(IWriteTransaction transaction, long hostId, SeriesHead head, RrdSettings settings)
    {
        var marks = head.Marks;
        var interval = Math.Min(Math.Min(settings.KeepSamples.Ticks, settings.ExpireAfter.Ticks) / 2, TimeSpan.TicksPerDay);
        var folds = head.Clock - marks.FoldedAt > interval / TimeSpan.TicksPerMillisecond
            || marks.ReportsSinceFold >= ReportsBetweenFolds;
        if (folds)
        {
            heads.Set(transaction, hostId, head with { Marks = marks with { FoldedAt = head.Clock, ReportsSinceFold = 0 } });
        }

        if (folds || ChunkWriter.IsFull(head.PendingReports, head.PendingSamples))
        {
            Queue(transaction, hostId, folds);
        }
    }

    public void Queue(IWriteTransaction transaction, long hostId, bool folds = true) => transaction.OnCommit(() =>
    {
        if (_queued.TryAdd((hostId, folds), true))
        {
            _due.Writer.TryWrite((hostId, folds));
        }
    });

    public async Task FlushAsync(CancellationToken cancellation)
    {
        Exception? failure = null;
        foreach (var some in heads.HostIds.Order().Chunk(HostsPerWrite))
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                await FlushAsync(some);
            }
            catch (Exception error)
            {
                // The other hosts must not fill the memory meanwhile.
                failure ??= error;
            }
        }

        await (failure is null ? Task.CompletedTask : Task.FromException(failure));
    }

    public Task FlushAsync(IReadOnlyList<long> hostIds) => _oneAtATime.RunAloneAsync(
        async () =>
        {
            while (hostIds.Select(id => (Id: id, Head: heads.Of(id))).Where(each => !each.Head.Pending.IsEmpty).ToList()
                is [_, ..] pending)
            {
                var flushes = database.Read(sql =>
                    pending.ConvertAll(
                        each => (each.Id, Flush: HostFlush.Prepare(sql, each.Id, each.Head, database.DamagedRows)!)));
                hostIds = await database.WriteAsync(
                    transaction =>
                        flushes.Where(each => !each.Flush.TryApply(transaction, heads)).Select(each => each.Id).ToList());
            }
        },
        CancellationToken.None);

    /// <summary>Deletes the host's expired series, folds its old chunks, and deletes the blocks that are left over.</summary>
    public async Task FoldAsync(long hostId, RrdSettings settings, CancellationToken cancellation = default)
    {
        await FlushAsync([hostId]);
        if (Expired(heads.Of(hostId), settings).Count > 0)
        {
            await database.WriteAsync(
                transaction => new SeriesEdit(transaction, heads, hostId).Remove(Expired(heads.Of(hostId), settings)));
        }

        while (await _oneAtATime.RunAsync(() => FoldSomeAsync(hostId, settings), cancellation))
        {
            // In steps, so that a flush can come between.
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await foreach (var (hostId, folds) in _due.Reader.ReadAllAsync(stoppingToken))
        {
            stoppingToken.ThrowIfCancellationRequested();
            try
            {
                _queued.TryRemove((hostId, folds), out _);
                await (folds ? FoldAsync(hostId, config.Get<RrdSettings>(), stoppingToken) : FlushAsync([hostId]));
            }
            catch (Exception error) when (!stoppingToken.IsCancellationRequested)
            {
                // A full disk must not stop the Head, nor one host's trouble the others.
                logger.LogError(2004, error, "Series could not be compacted; their samples are kept: {Cause}", error.Message);
            }
        }
    }

    private static HashSet<int> Expired(SeriesHead head, RrdSettings settings) =>
    [
        .. head.Latest.Where(set => head.AbsenceOf(set) > settings.ExpireAfter.TotalMilliseconds)
            .SelectMany(set => set.Layout.Numbers()),
    ];

    private async Task<bool> FoldSomeAsync(long hostId, RrdSettings settings)
    {
        var fold = heads.Find(hostId) is { } head && heads.LabelsOf(null, hostId, head) is var labels
            ? database.Read(sql => HostFold.Prepare(sql, hostId, head, labels, settings, database.DamagedRows))
            : null;
        await (fold is null ? Task.CompletedTask : database.WriteAsync(transaction => fold.Apply(transaction, heads)));
        return fold is not null;
    }
}
