using System.Runtime.InteropServices;

namespace Argus.Eye.Commands;

/// <summary>Keeps an Eye that runs for months near the size of its first cycle.</summary>
internal sealed class ServiceMemory
{
    private const int MaxGarbageBytes = 300 << 10;
    private const int MaxPromotedBytes = 128 << 10;
    private const int CyclesBetweenReleases = 30;
    private const int MapThreshold = -3;

    private long _allocatedBefore;
    private long _aliveBytes;
    private uint _cycles;

    /// <summary>
    /// gzip allocates a large block for each report. By default glibc moves such blocks into its heap and reuses them badly. With
    /// a fixed threshold they go back to the kernel.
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
    /// Almost nothing is alive between cycles, whereas a collection in mid-cycle would promote half-made reports.
    /// </summary>
    public void CollectBetweenCycles()
    {
        if (_cycles++ % CyclesBetweenReleases == 0)
        {
            ProgramPages.Release();
        }

        var allocated = GC.GetTotalAllocatedBytes();
        if (allocated - _allocatedBefore > MaxGarbageBytes)
        {
            _allocatedBefore = allocated;
            GC.Collect(0);
            // What a delivery under way held has been promoted, and the runtime would let megabytes of that gather.
            if (GC.GetTotalMemory(forceFullCollection: false) > _aliveBytes + Math.Max(_aliveBytes / 4, MaxPromotedBytes))
            {
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: true, compacting: true);
                _aliveBytes = GC.GetTotalMemory(forceFullCollection: false);
            }
        }
    }
}
