using System.Runtime.InteropServices;

namespace Argus.Eye.Probes.Disk;

/// <summary>The calls on filesystems that .NET lacks.</summary>
internal static partial class Posix
{
    private const int AccessDenied = 13;
    private const int MaxPathBytes = 4096;

    /// <summary>The path without symbolic links, as the table of mounts has it.</summary>
    public static string RealPath(string path)
    {
        var buffer = new byte[MaxPathBytes];
        return Resolve(path, buffer) == 0 ? path : Encoding.UTF8.GetString(buffer, 0, Array.IndexOf(buffer, (byte)0));
    }

    /// <summary>Unlike <see cref="DriveInfo"/>, this counts inodes. It may never return, on a dead network mount.</summary>
    public static DiskSpace Statvfs(string path)
    {
        if ((Environment.Is64BitProcess ? Call(path, out var found) : Call64(path, out found)) != 0)
        {
            var error = Marshal.GetLastPInvokeError();
            var cause = Marshal.GetPInvokeErrorMessage(error);
            throw error == AccessDenied ? new UnauthorizedAccessException(cause) : new IOException(cause);
        }

        ulong unit = found.FragmentSize == 0 ? found.BlockSize : found.FragmentSize;
        return new(found.Blocks * unit, found.FreeBlocks * unit, found.AvailableBlocks * unit, found.Inodes, found.FreeInodes);
    }

    [LibraryImport("libc", EntryPoint = "realpath", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint Resolve(string path, [Out] byte[] buffer);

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
