using System.Runtime.InteropServices;

namespace Argus.Head.Platform.Storage;

/// <summary>
/// Tells whether a path still leads to the file that a store has open. Unix lets writes to a deleted file succeed, and they
/// are gone once it is closed. It opens no handle, since to close one would give up the store's locks.
/// </summary>
internal sealed partial class OpenFile(string path)
{
    private const int CurrentFolder = -100;
    private const uint WantsInode = 0x100;
    private const int NoEntry = 2;
    private const int NoFolder = 20;

    private static readonly bool HasStatx = OperatingSystem.IsLinux()
        && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "statx", out _);

    private readonly Identity? _opened = Identify(path);

    public string Path => path;

    public bool HasMoved => _opened is not null && Identify(path) != _opened;

    // Null if there is no file. Where the system gives no inode, all files look alike, so only a missing one is noticed.
    private static Identity? Identify(string path)
    {
        if (HasStatx && Statx(CurrentFolder, path, 0, WantsInode, out var found) == 0)
        {
            return found;
        }

        var isGone = (HasStatx && Marshal.GetLastPInvokeError() is NoEntry or NoFolder) || !File.Exists(path);
        return isGone ? null : default(Identity);
    }

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8, SetLastError = true)]
    private static partial int Statx(int folder, string path, int flags, uint mask, out Identity found);

    /// <summary>Two parts of struct statx, whose layout is the same on every processor.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private readonly record struct Identity([field: FieldOffset(32)] ulong Inode, [field: FieldOffset(136)] ulong Device);
}
