using Argus.Eye.Probes.Cpu;
using Argus.Eye.Probes.Disk;
using Argus.Eye.Probes.Memory;
using Argus.Eye.Probes.Network;
using Argus.Eye.Probes.Windows;
using Argus.Eye.Shared.Windows;

namespace Argus.Eye.Catalog;

/// <summary>The probes that run by default on every system.</summary>
internal static class BasicProbes
{
    public static ProbeKind[] List() =>
    [
        Basic("cpu", ProbeKind.WithoutArguments(context => OperatingSystem.IsLinux() ? new CpuProbe(context)
            : OperatingSystem.IsWindows() ? new WindowsCpuProbe(context, Kernel.ProcessorGroups, Kernel.Uptime)
            : new PortableCpuProbe())),
        Basic("memory", ProbeKind.WithoutArguments(context => OperatingSystem.IsLinux() ? new MemoryProbe(context.System)
            : OperatingSystem.IsWindows() ? new WindowsMemoryProbe(MemoryCalls.Read)
            : new PortableMemoryProbe())),
        Basic("disk", (patterns, _, context) => OperatingSystem.IsLinux()
            ? new DiskProbe(new(patterns), context, Posix.Statvfs, ZfsCommand.Find(context))
            : new PortableDiskProbe(
                new(patterns), context.Time,
                OperatingSystem.IsWindows() ? new VolumeTraffic(context, VolumeCalls.Performance, Kernel.Uptime).Read : null)),
        Basic("network", (patterns, _, context) => OperatingSystem.IsLinux()
            ? new NetworkProbe(new(patterns), context.System)
            : new PortableNetworkProbe(new(patterns))),
    ];

    private static ProbeKind Basic(string name, ProbeFactory create) =>
        new(name, create) { IsDefault = true, TakesRoot = true, MayBeHandedOut = true };
}
