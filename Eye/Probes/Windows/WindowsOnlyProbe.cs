namespace Argus.Eye.Probes.Windows;

/// <summary>Stands for a probe of Windows elsewhere, so that a Head on Linux can check its line and hand it out.</summary>
internal sealed class WindowsOnlyProbe(string name) : IProbe
{
    public string Name => name;

    public Task<ProbeResult> RunAsync(CancellationToken cancellation) => throw new ProbeException("this probe needs Windows");
}
