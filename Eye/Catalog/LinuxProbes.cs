namespace Argus.Eye.Catalog;

/// <summary>The probes that run by default on Linux.</summary>
internal static class LinuxProbes
{
    public static ProbeKind[] List() => [];
}
