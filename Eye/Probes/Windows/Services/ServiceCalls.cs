using System.ComponentModel;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Argus.Eye.Shared.Windows;

namespace Argus.Eye.Probes.Windows.Services;

/// <summary>Asks the service control manager.</summary>
[SupportedOSPlatform("windows")]
internal static unsafe partial class ServiceCalls
{
    private const int Connect = 1;
    private const int Enumerate = 4;
    private const int QueryConfig = 1;

    // The most that the manager gives in one answer.
    private const int ListBytes = 256 << 10;
    private const int ConfigBytes = 8 << 10;

    public static List<WindowsService> List()
    {
        const int NoDrivers = 0x30, AnyState = 3, MoreData = 234;
        using var manager = ServiceHandle.OpenManager(Connect | Enumerate);
        List<WindowsService> services = [];
        var (resume, isWhole) = (0, false);
        fixed (byte* buffer = new byte[ListBytes])
        {
            while (!isWhole)
            {
                isWhole =
                    EnumServicesStatusW(manager, NoDrivers, AnyState, buffer, ListBytes, out _, out var count, ref resume) != 0;
                if (!isWhole && (Marshal.GetLastPInvokeError() != MoreData || count == 0))
                {
                    throw new ProbeException($"cannot list the services: {Marshal.GetLastPInvokeErrorMessage()}");
                }

                foreach (var entry in new ReadOnlySpan<Entry>(buffer, count))
                {
                    var name = Marshal.PtrToStringUni(entry.Name)!;
                    services.Add(new(name, Marshal.PtrToStringUni(entry.Display) is [_, ..] shown ? shown : name, entry.Status));
                }
            }
        }

        return services;
    }

    public static StartMode StartModeOf(string name)
    {
        const int Automatic = 2, Disabled = 4, DelayedStart = 3, Triggers = 8;
        try
        {
            using var manager = ServiceHandle.OpenManager(Connect);
            using var service = manager.OpenService(name, QueryConfig);
            var answer = new int[ConfigBytes / sizeof(int)];
            if (service is null || QueryServiceConfigW(service, answer, ConfigBytes, out _) == 0)
            {
                return StartMode.Unknown;
            }

            return answer[1] switch
            {
                Automatic => Has(Triggers) ? StartMode.Triggered : Has(DelayedStart) ? StartMode.Delayed : StartMode.Automatic,
                Disabled => StartMode.Disabled,
                _ => StartMode.Manual,
            };

            // One setting starts with a flag, and the other with a count.
            bool Has(int setting) => QueryServiceConfig2W(service, setting, answer, ConfigBytes, out _) != 0 && answer[0] != 0;
        }
        catch (Win32Exception)
        {
            return StartMode.Unknown;
        }
    }

    [LibraryImport("advapi32.dll", SetLastError = true)]
    private static partial int EnumServicesStatusW(
        ServiceHandle manager, int type, int state, byte* buffer, int size, out int needed, out int count, ref int resume);

    [LibraryImport("advapi32.dll")]
    private static partial int QueryServiceConfigW(ServiceHandle service, [Out] int[] buffer, int size, out int needed);

    [LibraryImport("advapi32.dll")]
    private static partial int QueryServiceConfig2W(
        ServiceHandle service, int setting, [Out] int[] buffer, int size, out int needed);

    private readonly record struct Entry(nint Name, nint Display, ServiceStatus Status);
}
