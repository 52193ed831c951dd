using System.Data.Common;

namespace Argus.Head.Platform.Clock;

/// <summary>Work that is done at an interval. A failure is logged when it begins, and never stops the Head.</summary>
/// <param name="failureText">What a failure means, as the start of a sentence.</param>
internal abstract class PeriodicJob(TimeSpan interval, EventId failureId, string failureText, TimeProvider time, ILogger logger)
    : PeriodicService(interval, time)
{
    private volatile string? _failure;

    public string? Failure => _failure;

    public abstract Task RunAsync(CancellationToken stopping = default);

    protected sealed override async Task TickAsync(CancellationToken stopping)
    {
        try
        {
            await RunAsync(stopping);
            _failure = null;
        }
        catch (Exception error) when (!stopping.IsCancellationRequested)
        {
            var level = _failure is null ? LogLevel.Error : LogLevel.Debug;
            var trace = error is DbException ? null : error;
            logger.Log(level, failureId, trace, "{Trouble}: {Cause}", failureText, error.Message);
            _failure = error.Message;
        }
    }
}
