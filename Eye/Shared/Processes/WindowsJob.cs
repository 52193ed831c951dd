using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;

namespace Argus.Eye.Shared.Processes;

/// <summary>Windows' process group. It finds children whose parent has died, and ends them even if the Eye crashes.</summary>
[SupportedOSPlatform("windows")]
internal sealed partial class WindowsJob() : SafeHandleZeroOrMinusOneIsInvalid(ownsHandle: true)
{
    private const int ExtendedLimits = 9;
    private const int EndOnClose = 0x2000;

    // Otherwise a program that crashes waits for somebody to close a dialog.
    private const int EndOnCrash = 0x400;

    /// <summary>Starts a process in a job of its own.</summary>
    public static Process Start(ProcessStartInfo start, out SafeHandle job)
    {
        // A JOBOBJECT_EXTENDED_LIMIT_INFORMATION, of which only the flags are set.
        var limits = new byte[Environment.Is64BitProcess ? 144 : 112];
        WriteInt32LittleEndian(limits.AsSpan(16), EndOnClose | EndOnCrash);
        job = CreateJobObjectW(0, 0);
        if (job.IsInvalid || SetInformationJobObject(job, ExtendedLimits, limits, limits.Length) == 0)
        {
            throw new Win32Exception();
        }

        // .NET cannot start it suspended. A child that it has before the next line is found only by descent.
        var process = Process.Start(start)!;
        _ = AssignProcessToJobObject(job, process.SafeHandle);
        return process;
    }

    public void End() => _ = IsClosed ? 0 : TerminateJobObject(this, 1);

    protected override bool ReleaseHandle() => CloseHandle(handle) != 0;

    [LibraryImport("kernel32.dll", SetLastError = true)]
    private static partial WindowsJob CreateJobObjectW(nint security, nint name);

    [LibraryImport("kernel32.dll", SetLastError = true)]
    private static partial int SetInformationJobObject(SafeHandle job, int kind, byte[] information, int size);

    [LibraryImport("kernel32.dll")]
    private static partial int AssignProcessToJobObject(SafeHandle job, SafeProcessHandle process);

    [LibraryImport("kernel32.dll")]
    private static partial int TerminateJobObject(WindowsJob job, int exitCode);

    [LibraryImport("kernel32.dll")]
    private static partial int CloseHandle(nint handle);
}
