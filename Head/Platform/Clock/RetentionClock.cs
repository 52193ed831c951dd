using Argus.Head.Platform.Clock.Sqlite;

namespace Argus.Head.Platform.Clock;

/// <summary>The time by which anything may be deleted for its age. It does not follow a great jump ahead.</summary>
internal sealed class RetentionClock : PeriodicService
{
    private static readonly TimeSpan Jitter = TimeSpan.FromSeconds(1);

    private readonly Lock _lock = new();
    private readonly ILogger _logger;
    private readonly ClockFile _file;
    private CountedTime _counted;
    private long _countedAt;
    private long? _steppedBackAt;
    private bool _wasJumped;

    public RetentionClock(DataFolder data, Database database, TimeProvider time, ILogger<RetentionClock> logger)
        : base(TimeSpan.FromMinutes(1), time)
    {
        (_logger, _file, _countedAt) = (logger, new(data, time), time.GetTimestamp());

        // A restored folder has no clock file.
        (_counted, LastStop) = _file.Read(_countedAt) ?? (new(database.Read(HeadRunTable.ReadLastEnd) ?? time.GetUtcNow()), null);
    }

    /// <summary>What the wall clock showed when the Head last stopped, to the minute; null if that is not known.</summary>
    public DateTimeOffset? LastStop { get; }

    /// <summary>The wall clock's time, or the counted time if that is earlier.</summary>
    public DateTimeOffset Now => Count() is var (counted, wall, _) && counted.Now < wall ? counted.Now : wall;

    /// <summary>Null unless a great jump is in force.</summary>
    public ClockJump? Jump => Count() is var (counted, wall, _) ? JumpOf(counted, wall) : null;

    /// <summary>Both clocks at one moment. They are equal unless a great jump is in force.</summary>
    public (DateTimeOffset Wall, DateTimeOffset Counted) Read()
    {
        var (counted, wall, _) = Count();
        return (wall, counted.Now);
    }

    /// <summary>Whether the wall clock was lately seen to step back, by too little to count as a great jump.</summary>
    public bool SteppedBackWithin(TimeSpan period)
    {
        lock (_lock)
        {
            return _steppedBackAt is { } timestamp && Time.GetElapsedTime(timestamp) <= period;
        }
    }

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        Save();
        return base.StartAsync(cancellationToken);
    }

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken);
        Save();
    }

    protected override Task TickAsync(CancellationToken stopping)
    {
        Save();
        return Task.CompletedTask;
    }

    private static ClockJump? JumpOf(CountedTime counted, DateTimeOffset wall)
    {
        var (ahead, further) = (wall - counted.Now, wall - counted.Now - counted.Jump);
        var wait = CountedTime.HoldFor(counted.Jump) - counted.Lasted
            + (further.Duration() < CountedTime.GreatJump ? TimeSpan.Zero : CountedTime.HoldFor(further));
        return counted.Jump == TimeSpan.Zero ? null : new((long)Math.Round(ahead.TotalSeconds), (long)wait.TotalSeconds);
    }

    private (CountedTime Counted, DateTimeOffset Wall, long Timestamp) Count()
    {
        lock (_lock)
        {
            var (timestamp, wall) = ReadBoth();
            var elapsed = Time.GetElapsedTime(_countedAt, timestamp);
            var counted = _counted.After(elapsed, wall);
            _steppedBackAt = _counted.Now + elapsed - counted.Now > Jitter ? timestamp : _steppedBackAt;
            (_counted, _countedAt) = (counted, timestamp);
            var jump = JumpOf(_counted, wall);
            if (jump is not null && !_wasJumped)
            {
                _logger.LogWarning(1001, "{Jump}", jump.Description);
            }
            else if (jump is null && _wasJumped)
            {
                _logger.LogInformation(1002, "The Head's clock is taken as right again.");
            }

            _wasJumped = jump is not null;
            return (_counted, wall, timestamp);
        }
    }

    // A stall between the two readings would look like a step.
    private (long Timestamp, DateTimeOffset Wall) ReadBoth()
    {
        var (timestamp, wall) = (Time.GetTimestamp(), Time.GetUtcNow());
        return Time.GetElapsedTime(timestamp) < Jitter ? (timestamp, wall) : (Time.GetTimestamp(), Time.GetUtcNow());
    }

    private void Save()
    {
        try
        {
            var (counted, wall, timestamp) = Count();
            _file.Write(counted, wall, timestamp);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // An older file only holds retention back for longer.
            _logger.LogDebug(1003, "The time could not be noted, and will be with the next try: {Cause}", error.Message);
        }
    }
}
