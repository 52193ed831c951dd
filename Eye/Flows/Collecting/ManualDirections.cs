using Argus.Eye.Probes;

namespace Argus.Eye.Flows.Collecting;

/// <summary>The direction whose records count, as <c>--direction</c> gives it. Unknown stands for both.</summary>
internal static class ManualDirections
{
    public const string Syntax = "[EXPORTER=]ingress|egress|both";

    public static ExporterRules<ObservedAt> None { get; } = new("direction", text => text switch
    {
        "ingress" => ObservedAt.Ingress,
        "egress" => ObservedAt.Egress,
        "both" => ObservedAt.Unknown,
        _ => throw new ProbeException("expected ingress, egress or both, as in 192.0.2.1=ingress"),
    });
}
