namespace Argus.Eye.Probes;

/// <summary>
/// One line of the probes file. It lives as long as its line, so it may keep state, and never runs twice at once.
/// One that holds something open is also <see cref="IAsyncDisposable"/>. Making one has no effect on the machine.
/// </summary>
internal interface IProbe
{
    /// <summary>The name under which a failure is reported.</summary>
    string Name { get; }

    /// <summary>Names its series and alerts among the lines of one kind. Two such lines of a host must differ in it.</summary>
    string? Subject => null;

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
    /// <summary>Called once, when its line comes into force.</summary>
    /// <exception cref="ProbeException">It cannot start, and so its probes file is refused.</exception>
    void Start();
}
