using Argus.Eye.Delivery;

namespace Argus.Eye.Jobs;

/// <summary>
/// What the runs of one job know of each other: the last result, and a locked file for each run under way. Such a file that
/// is not locked tells of a wrapper that was killed.
/// </summary>
/// <param name="folder">Null to know only this run.</param>
internal sealed class JobLedger(JobSettings job, RunningJob own, string? folder, ReportSpool? spool, TimeProvider time)
{
    private const int LockAttempts = 100;

    private readonly Lock _turn = new();
    private readonly string _ownFile = Path.Join(folder, $"{own.Start}-{own.Due}-{Guid.NewGuid():N}.run");

    private IDisposable? _mark;
    private bool _hasEnded;

    private string LastFile => Path.Join(folder, "last");

    /// <summary>Marks this run as under way, and gives the report that says so. Null once it has ended.</summary>
    public byte[]? ReportRunning()
    {
        lock (_turn)
        {
            if (_hasEnded)
            {
                return null;
            }

            using var guard = Guard();
            Try(() => _mark ??= FileLock.TryTake(_ownFile));
            var running = Sweep();
            return new JobReport(job, Last(), running, time.GetUtcNow()).WhileRunning();
        }
    }

    /// <returns>The report, unless it is in the spool.</returns>
    public byte[]? End(JobResult result)
    {
        lock (_turn)
        {
            using var guard = Guard();
            _hasEnded = true;
            var unspooled = Record(result, Sweep());
            _mark?.Dispose();
            Try(() => File.Delete(_ownFile));
            return unspooled;
        }
    }

    private byte[]? Record(JobResult result, List<RunningJob> running)
    {
        // The Head notices a run that was cut off by itself.
        JobResult? untold = null;
        Try(() => untold = Last() is { Failure: not null, Status: not null } failed && spool?.List().Length > 0 ? failed : null);
        var report = new JobReport(job, result, running, time.GetUtcNow()).AtEnd(untold);

        // An older result must not pass for the last.
        if (!Try(() => AtomicFile.Write(LastFile, Encoding.UTF8.GetBytes(result.Format()), WriteOptions.SkipSync)))
        {
            Try(() => File.Delete(LastFile));
        }

        return spool is not null && Try(() => spool.Add([new(job.Host, report)])) ? null : report;
    }

    /// <summary>Records the runs that were cut off, and gives those under way, the oldest first.</summary>
    private List<RunningJob> Sweep()
    {
        List<RunningJob> running = _hasEnded ? [] : [own];
        JobResult? cutOff = null;
        Try(() =>
        {
            foreach (var file in Directory.GetFiles(folder!, "*.run"))
            {
                if (file == _ownFile || Path.GetFileName(file).Split('-') is not [var first, var second, _]
                    || WholeNumber.Parse(first, 0, 1L << 46) is not { } start
                    || WholeNumber.Parse(second, 0, 1L << 46) is not { } due)
                {
                    continue;
                }

                if (FileLock.TryTake(file) is not { } abandoned)
                {
                    running.Add(new(start, due));
                    continue;
                }

                abandoned.Dispose();
                File.Delete(file);
                cutOff = JobResult.CutOff(start);
            }
        });
        running.Sort((a, b) => a.Start.CompareTo(b.Start));
        _ = cutOff is null ? null : Record(cutOff, running);
        return running;
    }

    private JobResult? Last()
    {
        JobResult? last = null;
        Try(() => last = File.Exists(LastFile) ? JobResult.Parse(Encoding.UTF8.GetString(File.ReadAllBytes(LastFile))) : null);
        return last;
    }

    // A run that was stopped while it had the lock must not hold up the others for long.
    private IDisposable? Guard()
    {
        IDisposable? guard = null;
        for (var attempt = 0;
            attempt < LockAttempts && Try(() => guard = FileLock.TryTake(Path.Join(folder, "lock"))) && guard is null; attempt++)
        {
            Thread.Sleep(20);
        }

        return guard;
    }

    // Whatever is wrong with the folder, the run is still reported.
    private bool Try(Action work)
    {
        try
        {
            if (folder is not null)
            {
                work();
            }

            return folder is not null;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
