namespace Argus.Eye.Probes.Disk;

/// <summary>Measures filesystems. A dead mount costs one thread, and one wait.</summary>
internal sealed class Filesystems(Func<string, DiskSpace> measure, TimeProvider time)
{
    public static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(3);

    private Dictionary<string, Call> _lastCalls = [];

    /// <param name="filesystems">For each, its mounts in the order in which to try them.</param>
    public async Task<List<Filesystem>> MeasureAsync(IReadOnlyList<Mount[]> filesystems, CancellationToken cancellation)
    {
        var calls = _lastCalls.Where(call => !call.Value.Result.IsCompleted).ToDictionary();
        var started = filesystems.Where(mounts => !calls.ContainsKey(mounts[0].Path)).ToList();
        started.ForEach(mounts => calls[mounts[0].Path] = new(mounts, Measure));
        _lastCalls = calls;

        // Each call's outcome is read below.
        await Task.WhenAll(started.Select(Task (mounts) => calls[mounts[0].Path].Result)).WaitAsync(TimeLimit, time, cancellation)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellation.ThrowIfCancellationRequested();
        return
        [
            .. filesystems.Select(mounts => calls[mounts[0].Path].Outcome)
                .Where(found => found.Space is not { Bytes: 0 })
                .OrderBy(found => found.Mount.Path, StringComparer.Ordinal),
        ];
    }

    private Filesystem Measure(Mount mount)
    {
        if (mount.WhyUnreachable is { } cause)
        {
            return new(mount) { Error = cause, IsOutOfReach = !mount.IsMissed };
        }

        try
        {
            return new(mount, measure(mount.Path));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // If the path leads to a share and the share itself denies access, that is a fault.
            return new(mount) { Error = e.Message, IsOutOfReach = e is UnauthorizedAccessException && LiesInClosedFolder(mount) };
        }
    }

    private bool LiesInClosedFolder(Mount mount)
    {
        try
        {
            // The dot can be looked up only in a folder that we may enter.
            measure(Path.Join(Mount.FoldersAbove(mount.Path).FirstOrDefault("/"), "."));
            return false;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return e is UnauthorizedAccessException;
        }
    }

    private sealed class Call
    {
        private volatile Mount _current;

        // On a thread of its own, because it cannot be cancelled and must not hold up the thread pool.
        public Call(Mount[] mounts, Func<Mount, Filesystem> measure)
        {
            _current = mounts[0];
            Result = Task.Factory.StartNew(
                () => mounts.Select(mount => measure(_current = mount))
                    .FirstOrDefault(found => !found.IsOutOfReach && found.Mount.WhyUnreachable is null)
                        ?? measure(_current = mounts[0]),
                CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }

        public Task<Filesystem> Result { get; }

        public Filesystem Outcome => Result.IsCompletedSuccessfully
            ? Result.Result
            : new(_current) { Error = Result.Exception?.InnerException?.Message ?? "not responding" };
    }
}
