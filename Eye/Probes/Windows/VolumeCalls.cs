using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;

namespace Argus.Eye.Probes.Windows;

[SupportedOSPlatform("windows")]
internal static partial class VolumeCalls
{
    private const int DiskPerformance = 0x70020;

    /// <summary>Null if the system does not count the volume's traffic.</summary>
    /// <param name="volume">Such as <c>C:</c>.</param>
    public static byte[]? Performance(string volume)
    {
        // Asking for no access needs no privilege.
        using var device = CreateFileW($@"\\.\{volume}", 0, FileShare.ReadWrite, 0, FileMode.Open, 0, 0);
        var record = new byte[VolumeTraffic.RecordBytes];
        return !device.IsInvalid && DeviceIoControl(device, DiskPerformance, 0, 0, record, record.Length, out var length, 0) != 0
            && length == record.Length ? record : null;
    }

    [LibraryImport("kernel32.dll", StringMarshalling = StringMarshalling.Utf16)]
    private static partial SafeFileHandle CreateFileW(
        string path, int access, FileShare share, nint security, FileMode mode, int flags, nint template);

    [LibraryImport("kernel32.dll")]
    private static partial int DeviceIoControl(
        SafeFileHandle device, int request, nint input, int inputSize, [Out] byte[] output, int outputSize, out int length,
        nint overlapped);
}
