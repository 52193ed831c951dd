using System.Runtime.InteropServices;

namespace Argus.Eye.Probes.Disk;

/// <summary>A filesystem's size. Free bytes include those reserved for root; available ones do not.</summary>
internal sealed record DiskSpace(ulong Bytes, ulong FreeBytes, ulong AvailableBytes, ulong Inodes = 0, ulong FreeInodes = 0);

/// <summary>Linux's statvfs, which unlike <see cref="DriveInfo"/> counts inodes.</summary>
internal static partial class Statvfs
{
    /// <summary>May never return, on a dead network mount.</summary>
    public static DiskSpace Measure(string path)
    {
        if ((Environment.Is64BitProcess ? Call(path, out var found) : Call64(path, out found)) != 0)
        {
            throw new IOException(Marshal.GetLastPInvokeErrorMessage());
        }

        ulong unit = found.FragmentSize == 0 ? found.BlockSize : found.FragmentSize;
        return new(found.Blocks * unit, found.FreeBlocks * unit, found.AvailableBlocks * unit, found.Inodes, found.FreeInodes);
    }

    [LibraryImport("libc", EntryPoint = "statvfs", StringMarshalling = StringMarshalling.Utf8, SetLastError = true)]
    private static partial int Call(string path, out Result result);

    [LibraryImport("libc", EntryPoint = "statvfs64", StringMarshalling = StringMarshalling.Utf8, SetLastError = true)]
    private static partial int Call64(string path, out Result result);

    // The size leaves room for the fields that follow, which differ between C libraries.
    [StructLayout(LayoutKind.Sequential, Size = 256)]
    private struct Result
    {
        public nuint BlockSize;
        public nuint FragmentSize;
        public ulong Blocks;
        public ulong FreeBlocks;
        public ulong AvailableBlocks;
        public ulong Inodes;
        public ulong FreeInodes;
    }
}
