using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Memory;

/// <summary>Physical memory as .NET's garbage collector sees it on any system.</summary>
internal sealed class PortableMemoryProbe : IProbe
{
    public string Name => "memory";

    public Task<ProbeResult> RunAsync(CancellationToken cancellation)
    {
        // The numbers date from the latest collection.
        GC.Collect(0);
        var memory = GC.GetGCMemoryInfo();
        var available = Math.Max(0, memory.TotalAvailableMemoryBytes - memory.MemoryLoadBytes);
        return Task.FromResult(new ProbeResult(ProbeElement.Of(
            Name,
            new PhysicalMemory("host", (ulong)memory.TotalAvailableMemoryBytes, (ulong)available).ToElement(),
            ProbeElement.Note("Swap and cache are reported on Linux and Windows only."))));
    }
}
