namespace Argus.Eye.Flows.Collecting;

/// <summary>Where an option may be given.</summary>
[Flags]
internal enum OptionUse
{
    Probe = 1,
    Decode = 2,
    Meter = 4,
    All = Probe | Decode | Meter,
}

/// <summary>An option of the <c>flows</c> probe, of the commands that read a capture, or of both.</summary>
/// <param name="Value">What its value is called; null for a switch.</param>
/// <param name="Set">Throws a ProbeException for a bad value.</param>
internal sealed record FlowOption(string Name, string? Value, OptionUse Use, string Help, Action<FlowsOptions, string> Set)
{
    /// <summary>A second one is refused, since it would silently replace the first.</summary>
    public bool IsSingle { get; init; }

    /// <summary>The option without which it would do nothing.</summary>
    public string? Needs { get; init; }
}
