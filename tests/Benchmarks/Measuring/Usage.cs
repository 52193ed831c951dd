using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Runtime.InteropServices;

namespace Argus.Benchmarks.Measuring;

/// <summary>What processes have taken from the machine, as Linux counts it.</summary>
internal static class Usage
{
    private const int Children = -1;

    /// <summary>
    /// User and system time of all children that have ended. Its growth around one child's life is that child's, to its last
    /// moment.
    /// </summary>
    public static double EndedChildrenSeconds()
    {
        var usage = new long[18];
        _ = GetResourceUsage(Children, usage);
        return usage[0] + usage[2] + (usage[1] + usage[3]) / 1e6;
    }

    /// <summary>User and system time of a running process.</summary>
    public static double CpuSeconds(this ChildProcess process)
    {
        var time = new long[2];
        return GetCpuClock(process.Id, out var clock) == 0 && GetTime(clock, time) == 0
            ? time[0] + time[1] / 1e9
            : throw new InvalidOperationException($"The process has ended: {process.Errors}");
    }

    /// <param name="field">VmRSS for the memory now, or VmHWM for its peak.</param>
    public static double Mebibytes(this ChildProcess process, string field = "VmRSS") => double.Parse(
        File.ReadLines($"/proc/{process.Id}/status")
            .First(line => line.StartsWith(field, StringComparison.Ordinal))[(field.Length + 1)..^2],
        CultureInfo.InvariantCulture) / 1024;

    public static long FolderBytes(string folder) =>
        new DirectoryInfo(folder).EnumerateFiles("*", SearchOption.AllDirectories).Sum(file => file.Length);

    /// <summary>For a peer that cannot pick its own.</summary>
    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    [DllImport("libc", EntryPoint = "getrusage")]
    private static extern int GetResourceUsage(int who, [Out] long[] usage);

    [DllImport("libc", EntryPoint = "clock_getcpuclockid")]
    private static extern int GetCpuClock(int processId, out int clock);

    [DllImport("libc", EntryPoint = "clock_gettime")]
    private static extern int GetTime(int clock, [Out] long[] time);
}
