using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Microsoft.Win32;

namespace Argus.Eye.Commands.Windows;

/// <summary>The service as a source in Windows' Application log.</summary>
[SupportedOSPlatform("windows")]
internal static partial class ApplicationLog
{
    private const string Key = @"SYSTEM\CurrentControlSet\Services\EventLog\Application\" + InstalledService.Name;

    public static void Register()
    {
        // Its messages 1 to 1000 are just the event's own text.
        using var key = Registry.LocalMachine.CreateSubKey(Key);
        key.SetValue("EventMessageFile", @"%SystemRoot%\System32\EventCreate.exe", RegistryValueKind.ExpandString);
        key.SetValue("TypesSupported", 7);
    }

    public static void Unregister() => Registry.LocalMachine.DeleteSubKeyTree(Key, throwOnMissingSubKey: false);

    public static void Warn(string text)
    {
        const ushort Warning = 2;
        if (RegisterEventSourceW(null, InstalledService.Name) is not 0 and var source)
        {
            _ = ReportEventW(source, Warning, 0, 1, 0, 1, 0, [text], 0);
            _ = DeregisterEventSource(source);
        }
    }

    [LibraryImport("advapi32.dll", StringMarshalling = StringMarshalling.Utf16)]
    private static partial nint RegisterEventSourceW(string? machine, string source);

    [LibraryImport("advapi32.dll", StringMarshalling = StringMarshalling.Utf16)]
    private static partial int ReportEventW(
        nint source, ushort type, ushort category, int id, nint user, ushort count, int dataSize, string[] texts, nint data);

    [LibraryImport("advapi32.dll")]
    private static partial int DeregisterEventSource(nint source);
}
