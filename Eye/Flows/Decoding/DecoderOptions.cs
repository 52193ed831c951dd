namespace Argus.Eye.Flows.Decoding;

/// <summary>What a decoder looks for, and for how long it remembers.</summary>
internal sealed record DecoderOptions
{
    /// <summary>Further elements to read: see <see cref="NamedElement.ParseAll"/>.</summary>
    public IReadOnlyList<NamedElement> Elements { get; init; } = [];

    /// <summary>The sampling rate that the user gave for an exporter, which overrides all that it states.</summary>
    public Func<FlowAddress, uint?> ManualRate { get; init; } = _ => null;

    /// <summary>The direction whose records the user wants counted for an exporter. Unknown stands for both.</summary>
    public Func<FlowAddress, ObservedAt?> ManualDirection { get; init; } = _ => null;

    /// <summary>A template that is neither sent again nor used for this long is forgotten.</summary>
    public TimeSpan TemplateLifetime { get; init; } = TimeSpan.FromHours(2);

    /// <summary>How long data waits for its template.</summary>
    public TimeSpan HoldTime { get; init; } = TimeSpan.FromMinutes(5);

    /// <summary>Exporters beyond this many are decoded too, but counted only in the total.</summary>
    public int MaxCountedExporters { get; init; } = 1024;
}
