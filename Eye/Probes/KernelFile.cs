using System.Buffers;
using System.Runtime.InteropServices;

namespace Argus.Eye.Probes;

/// <summary>
/// Reads a file of /proc or /sys. The framework's way takes twice the system calls, and throws for each file that has gone.
/// </summary>
internal static partial class KernelFile
{
    private const int ReadOnlyNotInherited = 0x80000;
    private const int Interrupted = 4;

    /// <param name="error">The system's number for the cause, if the result is null.</param>
    public static string? Read(string path, out int error)
    {
        var file = Open(path, ReadOnlyNotInherited);
        if (file < 0)
        {
            error = Marshal.GetLastPInvokeError();
            return null;
        }

        // These files do not state their true size, and a short read is not their end.
        var (buffer, length) = (ArrayPool<byte>.Shared.Rent(16 << 10), 0);
        for (error = 0; error == 0 && Read(file, ref buffer[length], buffer.Length - length) is not 0 and var count;)
        {
            error = count < 0 && Marshal.GetLastPInvokeError() is not Interrupted and var cause ? cause : 0;
            if ((length += (int)Math.Max(0, count)) == buffer.Length)
            {
                Array.Resize(ref buffer, 2 * length);
            }
        }

        _ = Close(file);
        var text = error == 0 ? Encoding.UTF8.GetString(buffer, 0, length) : null;
        ArrayPool<byte>.Shared.Return(buffer);
        return text;
    }

    /// <summary>For a file of one record, which one read gives whole. Empty if it cannot be read.</summary>
    public static Span<byte> ReadRecord(string path, Span<byte> buffer)
    {
        if (Open(path, ReadOnlyNotInherited) is not (>= 0 and var file))
        {
            return [];
        }

        var count = Read(file, ref buffer[0], buffer.Length);
        _ = Close(file);
        return buffer[..(int)Math.Max(0, count)];
    }

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8, SetLastError = true)]
    private static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "read", SetLastError = true)]
    private static partial nint Read(int file, ref byte buffer, nint count);

    [LibraryImport("libc", EntryPoint = "close")]
    private static partial int Close(int file);
}
