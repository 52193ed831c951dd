namespace Argus.Eye.Probes;

/// <summary>
/// One line of the probes file. It lives as long as the Eye, so it may keep state, and never runs twice at once.
/// One that holds something open is also <see cref="IAsyncDisposable"/>.
/// </summary>
internal interface IProbe
{
    /// <summary>The name under which a failure is reported.</summary>
    string Name { get; }

    /// <summary>Takes the place of <c>--probe-timeout</c>, for a probe with a time limit among its own options.</summary>
    TimeSpan? OwnTimeout => null;

    /// <summary>Is added to <c>--probe-timeout</c>.</summary>
    TimeSpan ExtraTime => TimeSpan.Zero;

    /// <summary>Takes a reading. An exception's message becomes the probe's error.</summary>
    Task<ProbeResult> RunAsync(CancellationToken cancellation);
}

/// <summary>A probe that works between reports.</summary>
internal interface IBackgroundProbe : IProbe, IAsyncDisposable
{
    /// <summary>Called once, when the Eye starts.</summary>
    /// <exception cref="ProbeException">It cannot start, and so the Eye does not.</exception>
    void Start();
}

/// <param name="Boot">Set by a probe that knows when the counters of the host it observes restarted.</param>
internal sealed record ProbeResult(XElement Element, string? Boot = null);

/// <summary>A probe and the host it reports on; null is the Eye's own.</summary>
internal sealed record ProbeLine(IProbe Probe, string? Host = null);
