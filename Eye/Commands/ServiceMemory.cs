using System.Runtime.InteropServices;

namespace Argus.Eye.Commands;

/// <summary>Keeps an Eye that runs for months near the size of its first cycle.</summary>
internal sealed class ServiceMemory
{
    private const int MostGarbageBytes = 300 << 10;
    private const int MapThreshold = -3;

    private long _allocatedBefore;

    /// <summary>
    /// gzip takes a large block for each report that it packs. Left to itself, glibc moves such blocks into its heap and reuses
    /// them
    /// badly, which held over 3 MiB. With a fixed threshold they go back to the kernel.
    /// </summary>
    public static unsafe void ReturnLargeBlocks()
    {
        // Other C libraries lack the function.
        if (OperatingSystem.IsLinux()
            && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "mallopt", out var setOption))
        {
            _ = ((delegate* unmanaged<int, int, int>)setOption)(MapThreshold, 128 << 10);
        }
    }

    /// <summary>
    /// Between cycles next to nothing is alive. Collections in mid-cycle kept half-made reports, and 2 MiB more.
    /// </summary>
    public void CollectBetweenCycles()
    {
        var allocated = GC.GetTotalAllocatedBytes();
        if (allocated - _allocatedBefore > MostGarbageBytes)
        {
            _allocatedBefore = allocated;
            GC.Collect(0);
        }
    }
}
