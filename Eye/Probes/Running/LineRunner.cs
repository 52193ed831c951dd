namespace Argus.Eye.Probes.Running;

/// <summary>Runs one line when it is due. A line that is slower than its host's reports keeps its result for them.</summary>
internal sealed class LineRunner(ProbeLine line, ReportSettings settings, ProbeContext context) : IAsyncDisposable
{
    private const int RetrySeconds = 300;

    private readonly ProbeRunner _runner = new(line.Probe, line.Allowance, context.Time);
    private readonly LineState _state = new(line.ResultPath);

    private (Task<ProbeResult> Result, DateTimeOffset Start, CancellationTokenSource Ending)? _run;
    private HeldResult? _inherited;
    private bool _hasRun;

    /// <summary>A reload may change its options, but not its probe.</summary>
    public ProbeLine Line { get; set; } = line;

    public int EverySeconds => Line.EverySeconds ?? settings.EverySeconds;

    private TimeSpan Timeout => Line.TimeoutSeconds is { } seconds
        ? TimeSpan.FromSeconds(seconds)
        : Line.Probe.OwnTimeout ?? settings.ProbeTimeout + Line.Probe.ExtraTime;

    /// <param name="stepSeconds">How often this is asked. A line that would be due before half a step has passed is due.</param>
    public bool IsDue(DateTimeOffset now, int stepSeconds)
    {
        // Restarting a service is how a user asks for fresh results.
        if (EverySeconds <= stepSeconds || (context.IsService && !_hasRun) || HeldResult.Parse(_state.Text) is not { } held)
        {
            return true;
        }

        var (age, wait) = ((now - held.Time).TotalSeconds, held.HasFailed ? Math.Min(EverySeconds, RetrySeconds) : EverySeconds);
        return age < 0 || age >= wait - (stepSeconds / 2.0) || held.MachineBoot != (context.System.BootId ?? "");
    }

    /// <summary>Until its first result, an edited line repeats that from before the edit, so that its alerts stay.</summary>
    public void TakeOver(LineRunner former) => _inherited = HeldResult.Parse(former._state.Text) ?? former._inherited;

    /// <summary>For a line that sets the pace of its host's reports.</summary>
    /// <param name="isEveryStep">Whether it runs whenever the Eye does, so that the time need not be kept.</param>
    public async Task<ProbeResult?> RunAsync(DateTimeOffset now, bool isEveryStep, CancellationToken stopping)
    {
        await EndRunAsync();
        var result = await _runner.RunAsync(Timeout, stopping);
        return isEveryStep ? result : Saving(result, HeldResult.TimeOf(result, now, context.System.BootId));
    }

    /// <summary>For a slower line. Null while its first run is under way.</summary>
    public async Task<ProbeResult?> RunOrRepeatAsync(DateTimeOffset now, int stepSeconds, CancellationToken stopping)
    {
        var held = HeldResult.Parse(_state.Text);
        if (_run is null && (held?.Element is null || IsDue(now, stepSeconds)))
        {
            var ending = CancellationTokenSource.CreateLinkedTokenSource(stopping);
            _run = (_runner.RunAsync(Timeout, ending.Token), now, ending);

            // A service does not let a long run hold up its report, since the next one can take the result.
            var patience = TimeSpan.FromSeconds(Math.Min(stepSeconds / 2.0, settings.ProbeTimeout.TotalSeconds));
            await ((Task)(context.IsService ? _run.Value.Result.WaitAsync(patience, context.Time, stopping) : _run.Value.Result))
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            stopping.ThrowIfCancellationRequested();
        }

        if (_run is not { Result.IsCompleted: true } run)
        {
            return (held ?? _inherited)?.Repeat();
        }

        await EndRunAsync();
        var result = await run.Result;
        return Saving(result, HeldResult.Hold(result, run.Start, context.System.BootId, EverySeconds, held));
    }

    public async ValueTask DisposeAsync()
    {
        await EndRunAsync();
        if (Line.Probe is IAsyncDisposable probe)
        {
            await probe.DisposeAsync();
        }
    }

    private ProbeResult Saving(ProbeResult result, string held) => result with
    {
        Commit = () =>
        {
            result.Commit?.Invoke();
            _hasRun = true;
            _state.Save(held);
        },
    };

    private async Task EndRunAsync()
    {
        if (_run is { } run)
        {
            _run = null;
            await run.Ending.CancelAsync();
            await ((Task)run.Result).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            run.Ending.Dispose();
        }
    }
}
