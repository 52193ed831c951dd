using System.Runtime.InteropServices;

namespace Argus.Eye.Commands;

/// <summary>
/// Megabytes of the native program file are read only at the start, or seldom. An Eye need not keep them mapped.
/// </summary>
internal static partial class ProgramPages
{
    private const int NotNeeded = 4;

    /// <summary>What is needed again comes back from the system's file cache.</summary>
    public static void Release()
    {
        if (!OperatingSystem.IsLinux() || RuntimeFeature.IsDynamicCodeSupported)
        {
            return;
        }

        try
        {
            var (program, range) = ($" {Environment.ProcessPath}", default(string[]));
            foreach (var line in File.ReadLines("/proc/self/smaps"))
            {
                if (line.EndsWith(program, StringComparison.Ordinal) && line.Split(' ') is [var addresses, "r--p" or "r-xp", ..])
                {
                    range = addresses.Split('-');
                }
                else if (line.StartsWith("Anonymous:", StringComparison.Ordinal))
                {
                    // A read-only part that the loader has written to cannot be read from the file again.
                    if (range is [var start, var end] && line.EndsWith(" 0 kB", StringComparison.Ordinal))
                    {
                        _ = Advise(Address(start), Address(end) - Address(start), NotNeeded);
                    }

                    range = null;
                }
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // Without /proc the pages stay, which does no harm.
        }
    }

    private static nuint Address(string hexadecimal) => (nuint)Convert.ToUInt64(hexadecimal, 16);

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nuint start, nuint length, int advice);
}
