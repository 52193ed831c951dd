using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Running;

/// <summary>Runs one probe within its deadline, and turns whatever goes wrong into that probe's error.</summary>
internal sealed class ProbeRunner(IProbe probe, Allowance? allowance, TimeProvider time)
{
    private static readonly TimeSpan TimeToCleanUp = TimeSpan.FromSeconds(2);

    private Task _lastRun = Task.CompletedTask;

    public async Task<ProbeResult> RunAsync(TimeSpan timeout, CancellationToken stopping)
    {
        if (!_lastRun.IsCompleted)
        {
            return Failed("still stuck in an earlier run");
        }

        using var deadline = new CancellationTokenSource(timeout, time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(deadline.Token, stopping);
        var cancellation = either.Token;
        var run = allowance is null ? Start() : allowance.Confine(Start);
        _lastRun = run;
        try
        {
            return await run.WaitAsync(cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // The Eye may be about to exit, and must leave no process behind.
            await _lastRun.WaitAsync(TimeToCleanUp, time, CancellationToken.None)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            stopping.ThrowIfCancellationRequested();
            return Failed($"timed out after {timeout.TotalSeconds} s");
        }
        catch (Exception e)
        {
            return Failed(e.Message);
        }

        Task<ProbeResult> Start() => Task.Run(() => probe.RunAsync(cancellation), CancellationToken.None);
    }

    private ProbeResult Failed(string cause) => new(ProbeElement.Failed(probe.Name, cause));
}
