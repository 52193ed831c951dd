namespace Argus.Eye.Probes;

/// <summary>The surroundings that probes are built with.</summary>
/// <param name="StateFolder">Where an Eye that runs once keeps readings for its next run; null to keep none.</param>
internal sealed record ProbeContext(SystemRoot System, TimeProvider Time, string? StateFolder = null)
{
    /// <summary>Whether the Eye keeps running between reports, as a probe that listens needs it to.</summary>
    public bool IsService { get; init; }

    /// <summary>Where a flow collector keeps what it needs after a restart; null if reports are only printed.</summary>
    public string? FlowFolder { get; init; }

    /// <summary>Where plug-ins keep state that outlasts the Eye; null if reports are only printed.</summary>
    public string? PluginFolder { get; init; }

    /// <summary>The file for the <see cref="LineState"/> of this line of this Eye; null if there is no state folder.</summary>
    public string? StatePath { get; init; }

    public SharedObjects Shared { get; } = new();

    public static ProbeContext ThisMachine(TimeProvider time) => new(new SystemRoot("/"), time);
}
