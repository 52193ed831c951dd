using System.ComponentModel;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Argus.Eye.Shared.Windows;

namespace Argus.Eye.Probes.Windows;

[SupportedOSPlatform("windows")]
internal static unsafe partial class MemoryCalls
{
    public static MemoryPages Read() => K32GetPerformanceInfo(out var now, sizeof(PerformanceInformation)) != 0
        ? new(
            now.PageSize, now.PhysicalTotal, now.PhysicalAvailable, now.SystemCache, now.CommitTotal, now.CommitLimit,
            Kernel.PageFileRecords())
        : throw new Win32Exception();

    [LibraryImport("kernel32.dll", SetLastError = true)]
    private static partial int K32GetPerformanceInfo(out PerformanceInformation information, int size);

    private readonly record struct PerformanceInformation(
        int Size, nuint CommitTotal, nuint CommitLimit, nuint CommitPeak, nuint PhysicalTotal, nuint PhysicalAvailable,
        nuint SystemCache, nuint KernelTotal, nuint KernelPaged, nuint KernelNonPaged, nuint PageSize, int Handles,
        int Processes, int Threads);
}
