namespace Argus.Eye.Probes;

/// <summary>A probe, with what its line says about running it.</summary>
/// <param name="Host">Whom it reports on; null for the Eye's own host.</param>
internal sealed record ProbeLine(IProbe Probe, string? Host = null)
{
    /// <summary>Null for the Eye's own interval.</summary>
    public int? EverySeconds { get; init; }

    /// <summary>Null for the Eye's <c>--probe-timeout</c>.</summary>
    public int? TimeoutSeconds { get; init; }

    public string[] Tags { get; init; } = [];

    /// <summary>Whether it runs without having been asked for by name.</summary>
    public bool IsDefault { get; init; }

    /// <summary>Set for a line that the Head has handed out.</summary>
    public Allowance? Allowance { get; init; }

    /// <summary>Where its result waits between runs, if it is slower than the Eye.</summary>
    public string? ResultPath { get; init; }

    /// <summary>Whether one may be the other after an edit.</summary>
    public bool IsOfSameKind(ProbeLine other) =>
        Probe.Name == other.Probe.Name && string.Equals(Host, other.Host, StringComparison.OrdinalIgnoreCase);
}
