using System.ComponentModel;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;

namespace Argus.Eye.Shared.Windows;

/// <summary>A handle to the service control manager, or to a service.</summary>
[SupportedOSPlatform("windows")]
internal sealed partial class ServiceHandle() : SafeHandleZeroOrMinusOneIsInvalid(ownsHandle: true)
{
    private const int NoSuchService = 1060;

    /// <exception cref="Win32Exception">Access is denied.</exception>
    public static ServiceHandle OpenManager(int access) =>
        OpenSCManagerW(null, null, access) is { IsInvalid: false } manager ? manager : throw new Win32Exception();

    /// <summary>Null if there is no such service.</summary>
    /// <exception cref="Win32Exception">Access is denied.</exception>
    public ServiceHandle? OpenService(string name, int access) =>
        OpenServiceW(this, name, access) is { IsInvalid: false } service ? service
        : Marshal.GetLastPInvokeError() == NoSuchService ? null : throw new Win32Exception();

    protected override bool ReleaseHandle() => CloseServiceHandle(handle) != 0;

    [LibraryImport("advapi32.dll", SetLastError = true, StringMarshalling = StringMarshalling.Utf16)]
    private static partial ServiceHandle OpenSCManagerW(string? machine, string? database, int access);

    [LibraryImport("advapi32.dll", SetLastError = true, StringMarshalling = StringMarshalling.Utf16)]
    private static partial ServiceHandle OpenServiceW(ServiceHandle manager, string name, int access);

    [LibraryImport("advapi32.dll")]
    private static partial int CloseServiceHandle(nint handle);
}
