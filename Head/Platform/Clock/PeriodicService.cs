namespace Argus.Head.Platform.Clock;

/// <summary>Work that is done at an interval, which counts from the service's creation. A failure stops the Head.</summary>
internal abstract class PeriodicService(TimeSpan interval, TimeProvider time) : BackgroundService
{
    private readonly PeriodicTimer _timer = new(interval, time);

    protected TimeProvider Time { get; } = time;

    protected TimeSpan Interval
    {
        get => _timer.Period;
        set => _timer.Period = value;
    }

    public override void Dispose()
    {
        _timer.Dispose();
        base.Dispose();
    }

    protected abstract Task TickAsync(CancellationToken stopping);

    protected sealed override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (await _timer.WaitForNextTickAsync(stoppingToken))
        {
            await TickAsync(stoppingToken);
        }
    }
}
