using Argus.Eye.Probes.Arrays;
using Argus.Eye.Probes.Containers;
using Argus.Eye.Probes.Pressure;
using Argus.Eye.Probes.Programs;
using Argus.Eye.Probes.Sensors;
using Argus.Eye.Probes.Systemd;

namespace Argus.Eye.Catalog;

/// <summary>The probes that run by default on Linux.</summary>
internal static class LinuxProbes
{
    public static ProbeKind[] List() =>
    [
        Linux("systemd", SystemdProbe.Create, () => SystemdProbe.Help),
        Linux("containers", ContainersProbe.Create, () => ContainersProbe.Help),
        Linux("raid", RaidProbe.Create, () => RaidProbe.Help),
        Linux("zfs", ZfsProbe.Create, () => ZfsProbe.Help),
        Linux("sensors", SensorsProbe.Create, () => SensorsProbe.Help),
        Linux("pressure", ProbeKind.WithoutArguments(context =>
            new PressureProbe(context, () => context.System.IsLive ? KernelClock.Read() : null)), () => PressureProbe.Help),
        Linux("processes", ProbeKind.WithoutArguments(context => new ProcessesProbe(context)), () => ProcessesProbe.Help),
    ];

    private static ProbeKind Linux(string name, ProbeFactory create, Func<string> help) =>
        new(name, create, help)
        {
            IsDefault = OperatingSystem.IsLinux(),
            TakesRoot = true,
            MayBeHandedOut = true,
            JoinsLines = true,
        };
}
