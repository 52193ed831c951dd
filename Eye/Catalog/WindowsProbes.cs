using Argus.Eye.Probes;
using Argus.Eye.Probes.Windows;
using Argus.Eye.Probes.Windows.EventLog;
using Argus.Eye.Probes.Windows.Services;
using Argus.Eye.Shared.Windows;

namespace Argus.Eye.Catalog;

/// <summary>The probes that run by default on Windows.</summary>
internal static class WindowsProbes
{
    public static ProbeKind[] List() =>
    [
        new("services", Services, () => ServicesOptions.Help) { IsDefault = OperatingSystem.IsWindows(), MayBeHandedOut = true },
        new("eventlog", EventLog, () => EventLogOptions.Help) { IsDefault = OperatingSystem.IsWindows(), MayBeHandedOut = true },
    ];

    private static IProbe Services(string[] arguments, string folder, ProbeContext context)
    {
        var options = ServicesOptions.Parse(arguments, folder);
        return OperatingSystem.IsWindows()
            ? new ServicesProbe(options, context, ServiceCalls.List, ServiceCalls.StartModeOf, Kernel.Uptime)
            : new WindowsOnlyProbe("services");
    }

    private static IProbe EventLog(string[] arguments, string folder, ProbeContext context)
    {
        var options = EventLogOptions.Parse(arguments, folder);
        return OperatingSystem.IsWindows()
            ? new EventLogProbe(options, context, EventLogCalls.Read)
            : new WindowsOnlyProbe("eventlog");
    }
}
