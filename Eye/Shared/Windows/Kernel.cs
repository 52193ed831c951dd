using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace Argus.Eye.Shared.Windows;

/// <summary>What Windows' kernel tells any user about the whole machine.</summary>
[SupportedOSPlatform("windows")]
internal static partial class Kernel
{
    private const int TimeOfDay = 3;
    private const int ProcessorPerformance = 8;
    private const int PageFiles = 18;

    public static string? BootId() =>
        Query(TimeOfDay, KernelRecords.TimeOfDayBytes) is { } record ? KernelRecords.BootId(record) : null;

    public static TimeSpan Uptime() => TimeSpan.FromMilliseconds(GetTickCount64());

    /// <summary>The processors' records, a group of up to 64 at a time. GetSystemTimes knows only the caller's group.</summary>
    public static byte[][] ProcessorGroups()
    {
        var groups = new byte[Math.Max(1, (int)GetActiveProcessorGroupCount())][];
        for (ushort group = 0; group < groups.Length; group++)
        {
            var records = new byte[GetActiveProcessorCount(group) * KernelRecords.ProcessorBytes];

            // Wine lacks the call for a chosen group.
            var status = groups.Length == 1
                ? NtQuerySystemInformation(ProcessorPerformance, records, records.Length, out var length)
                : NtQuerySystemInformationEx(ProcessorPerformance, group, sizeof(ushort), records, records.Length, out length);
            groups[group] = status >= 0 && length > 0
                ? records[..length]
                : throw new IOException($"Windows does not tell the processors' times: status 0x{status:X8}");
        }

        return groups;
    }

    /// <summary>Null if the system does not tell. Windows has at most 16 page files.</summary>
    public static byte[]? PageFileRecords() => Query(PageFiles, 16 << 10);

    private static byte[]? Query(int kind, int size)
    {
        var buffer = new byte[size];
        return NtQuerySystemInformation(kind, buffer, size, out var length) >= 0 ? buffer[..length] : null;
    }

    [LibraryImport("ntdll.dll")]
    private static partial int NtQuerySystemInformation(int kind, [Out] byte[] buffer, int size, out int length);

    [LibraryImport("ntdll.dll")]
    private static partial int NtQuerySystemInformationEx(
        int kind, in ushort group, int groupSize, [Out] byte[] buffer, int size, out int length);

    [LibraryImport("kernel32.dll")]
    private static partial ushort GetActiveProcessorGroupCount();

    [LibraryImport("kernel32.dll")]
    private static partial int GetActiveProcessorCount(ushort group);

    [LibraryImport("kernel32.dll")]
    private static partial long GetTickCount64();
}
