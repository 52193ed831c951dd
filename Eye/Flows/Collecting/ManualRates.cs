using Argus.Eye.Flows.Decoding;
using Argus.Eye.Probes;

namespace Argus.Eye.Flows.Collecting;

/// <summary>The sampling rates that <c>--sampling</c> gives, in place of what exporters say.</summary>
internal static class ManualRates
{
    public const string Syntax = "[EXPORTER=]N";

    public static ExporterRules<uint> None { get; } = new("rate", text => WholeNumber.Parse(text, 1u, StatedRate.Highest)
        ?? throw new ProbeException($"expected a rate from 1 to {StatedRate.Highest}, as in 192.0.2.1=1000"));
}
