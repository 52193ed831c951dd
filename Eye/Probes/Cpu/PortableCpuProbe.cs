using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Cpu;

/// <summary>The little that .NET tells about the processor on any system.</summary>
internal sealed class PortableCpuProbe : IProbe
{
    public string Name => "cpu";

    public Task<ProbeResult> RunAsync(CancellationToken cancellation) => Task.FromResult(new ProbeResult(ProbeElement.Of(
        Name,
        new XElement("cores", Environment.ProcessorCount),
        ProbeElement.Note("Use is reported on Linux and Windows only."))));
}
