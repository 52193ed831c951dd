using System.Runtime.InteropServices;

namespace Argus.Eye.Shared;

/// <summary>What the system knows of a file.</summary>
/// <param name="Identity">On Linux it survives a rename, and a later file has another. Elsewhere it is the path.</param>
/// <param name="Modified">In ticks of UTC.</param>
internal sealed partial record FileStatus(string Identity, long Size, long Modified, int Mode, uint Owner)
{
    private const int Regular = 0x8000, Folder = 0x4000, Kinds = 0xF000;
    private const int WorkingFolder = -100, NoFollow = 0x100, EmptyPath = 0x1000;
    private const uint BasicFields = 0x7FF, BirthField = 0x800;

    public bool IsRegular => (Mode & Kinds) == Regular;

    public bool IsFolder => (Mode & Kinds) == Folder;

    /// <summary>Null if there is no such file.</summary>
    /// <exception cref="IOException">It cannot be reached.</exception>
    public static FileStatus? Of(string path, bool followsLink = true) =>
        OperatingSystem.IsLinux() ? Ask(WorkingFolder, path, followsLink ? 0 : NoFollow) : Portable(path);

    /// <summary>Only on Linux.</summary>
    public static FileStatus? Of(int descriptor) => Ask(descriptor, "", EmptyPath);

    private static FileStatus? Ask(int folder, string path, int flags)
    {
        const int NoEntry = 2, NoFolder = 20;
        if (Statx(folder, path, flags, BasicFields | BirthField, out var found) != 0)
        {
            return Marshal.GetLastPInvokeError() is NoEntry or NoFolder
                ? null
                : throw new IOException(Marshal.GetLastPInvokeErrorMessage());
        }

        // The time of birth tells a reused inode, and unlike the device's number it stays the same after a reboot.
        var origin = (found.Fields & BirthField) != 0 && found.BirthSeconds != 0
            ? $"{found.BirthSeconds:x}.{found.BirthNanoseconds:x}"
            : $"{found.Device:x}";
        var modified = DateTime.UnixEpoch.Ticks + (found.Seconds * TimeSpan.TicksPerSecond) + (found.Nanoseconds / 100);
        return new($"{found.Inode:x}-{origin}", found.Size, modified, found.Mode, found.Owner);
    }

    private static FileStatus? Portable(string path)
    {
        if (new FileInfo(path) is not { Exists: true } file)
        {
            return Directory.Exists(path) ? new(path, 0, 0, Folder, 0) : null;
        }

        var size = file.Length;
        try
        {
            // Windows may list an old size while a writer has the file open.
            using var handle = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
            size = RandomAccess.GetLength(handle);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            // Whoever reads it learns the cause.
        }

        return new(path, size, file.LastWriteTimeUtc.Ticks, Regular, 0);
    }

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8, SetLastError = true)]
    private static partial int Statx(int folder, string path, int flags, uint fields, out Answer answer);

    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct Answer
    {
        [FieldOffset(0)] public uint Fields;
        [FieldOffset(20)] public uint Owner;
        [FieldOffset(28)] public ushort Mode;
        [FieldOffset(32)] public ulong Inode;
        [FieldOffset(40)] public long Size;
        [FieldOffset(80)] public long BirthSeconds;
        [FieldOffset(88)] public uint BirthNanoseconds;
        [FieldOffset(112)] public long Seconds;
        [FieldOffset(120)] public uint Nanoseconds;
        [FieldOffset(136)] public ulong Device;
    }
}
