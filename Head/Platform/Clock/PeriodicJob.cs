using System.Data.Common;

namespace Argus.Head.Platform.Clock;

/// <summary>Work that is done at an interval. A failure is logged when it begins, and never stops the Head.</summary>
/// <param name="failureText">What a failure means, as the start of a sentence.</param>
internal abstract class PeriodicJob(TimeSpan interval, EventId failureId, string failureText, TimeProvider time, ILogger logger)
    : BackgroundService
{
    private readonly PeriodicTimer _timer = new(interval, time);
    private volatile string? _failure;

    /// <summary>Why the last run failed; null if it did not.</summary>
    public string? Failure => _failure;

    protected TimeSpan Interval
    {
        get => _timer.Period;
        set => _timer.Period = value;
    }

    public abstract Task RunAsync(CancellationToken stopping = default);

    public override void Dispose()
    {
        _timer.Dispose();
        base.Dispose();
    }

    protected sealed override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (await _timer.WaitForNextTickAsync(stoppingToken))
        {
            try
            {
                await RunAsync(stoppingToken);
                _failure = null;
            }
            catch (Exception error) when (!stoppingToken.IsCancellationRequested)
            {
                var level = _failure is null ? LogLevel.Error : LogLevel.Debug;
                var trace = error is DbException ? null : error;
                logger.Log(level, failureId, trace, "{Trouble}: {Cause}", failureText, error.Message);
                _failure = error.Message;
            }
        }
    }
}
