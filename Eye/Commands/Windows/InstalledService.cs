using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Argus.Eye.Shared.Windows;

namespace Argus.Eye.Commands.Windows;

/// <summary>The Eye's entry with the service control manager.</summary>
[SupportedOSPlatform("windows")]
internal sealed unsafe partial class InstalledService(ServiceHandle service) : IDisposable
{
    public const string Name = "argus-eye";

    private const string DisplayName = "Argus Eye";
    private const string Account = @"NT AUTHORITY\LocalService";
    private const int ConnectAndCreate = 3;
    private const int AllAccess = 0xF01FF;
    private const int RestartMilliseconds = 10_000;

    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(60);

    // Long enough for the Eye to find that its account cannot read a file, or that a port is taken.
    private static readonly TimeSpan TimeToFail = TimeSpan.FromSeconds(2);

    private ServiceState State => QueryServiceStatus(service, out var status) != 0 ? status.State : throw new Win32Exception();

    /// <summary>Null if it is not installed.</summary>
    public static InstalledService? Find()
    {
        using var manager = ServiceHandle.OpenManager(ConnectAndCreate);
        return manager.OpenService(Name, AllAccess) is { } found ? new(found) : null;
    }

    public static InstalledService Open() =>
        Find() ?? throw new CommandException("the service is not installed; see argus-eye service install --help");

    /// <summary>Creates or changes the service. It starts at boot, and again after each failure.</summary>
    public static void Register(string commandLine)
    {
        const int Automatic = 2, LogFailure = 1, Description = 1, FailureActions = 2, Restart = 1, Day = 86400;
        using var manager = ServiceHandle.OpenManager(ConnectAndCreate);
        using var former = manager.OpenService(Name, AllAccess);
        using var service = former ?? CreateServiceW(
            manager, Name, DisplayName, AllAccess, ServiceStatus.OwnProcess, Automatic, LogFailure, commandLine,
            0, 0, 0, Account, "");

        // An account that an administrator has chosen since stays.
        Require(!service.IsInvalid && (former is null || ChangeServiceConfigW(
            service, ServiceStatus.OwnProcess, Automatic, LogFailure, commandLine, 0, 0, 0, 0, 0, 0) != 0));
        fixed (char* text = "Reports this machine to an Argus Head.")
        {
            Require(ChangeServiceConfig2W(service, Description, &text) != 0);
        }

        // The last action is repeated.
        var action = stackalloc int[] { Restart, RestartMilliseconds };
        var recovery = new Recovery(Day, 0, 0, 1, (nint)action);
        Require(ChangeServiceConfig2W(service, FailureActions, &recovery) != 0);

        // Otherwise only a crash counts as a failure. Wine does not know the setting.
        const int AlsoAfterErrors = 4, UnknownSetting = 124;
        var isOn = 1;
        Require(ChangeServiceConfig2W(service, AlsoAfterErrors, &isOn) != 0 || Marshal.GetLastPInvokeError() == UnknownSetting);
    }

    /// <returns>Whether it runs.</returns>
    public bool Start()
    {
        const int AlreadyRunning = 1056;
        WaitWhile(state => state == ServiceState.Stopping, TimeLimit);
        if (StartServiceW(service, 0, 0) == 0 && Marshal.GetLastPInvokeError() != AlreadyRunning)
        {
            throw new CommandException($"Windows did not start the service: {Marshal.GetLastPInvokeErrorMessage()}");
        }

        WaitWhile(state => state == ServiceState.Starting, TimeLimit);
        return WaitWhile(state => state == ServiceState.Running, TimeToFail) == ServiceState.Running;
    }

    public void Stop()
    {
        const int StopControl = 1;
        if (WaitWhile(state => state == ServiceState.Starting, TimeLimit) == ServiceState.Running
            && ControlService(service, StopControl, out _) == 0)
        {
            // It is no failure if the service has just ended by itself.
            var cause = Marshal.GetLastPInvokeErrorMessage();
            if (State == ServiceState.Running)
            {
                throw new CommandException($"Windows did not stop the service: {cause}");
            }
        }

        if (WaitWhile(state => state != ServiceState.Stopped, TimeLimit) != ServiceState.Stopped)
        {
            throw new CommandException($"the service has not stopped within {TimeLimit.TotalSeconds} s");
        }
    }

    public void Delete() => Require(DeleteService(service) != 0);

    public void Dispose() => service.Dispose();

    private static void Require(bool succeeded) => _ = succeeded ? 0 : throw new Win32Exception();

    private ServiceState WaitWhile(Func<ServiceState, bool> holds, TimeSpan limit)
    {
        var (start, state) = (Stopwatch.GetTimestamp(), State);
        for (; holds(state) && Stopwatch.GetElapsedTime(start) < limit; state = State)
        {
            Thread.Sleep(50);
        }

        return state;
    }

    [LibraryImport("advapi32.dll", SetLastError = true, StringMarshalling = StringMarshalling.Utf16)]
    private static partial ServiceHandle CreateServiceW(
        ServiceHandle manager, string name, string displayName, int access, int type, int start, int errorControl,
        string commandLine, nint group, nint tag, nint dependencies, string account, string password);

    [LibraryImport("advapi32.dll", SetLastError = true, StringMarshalling = StringMarshalling.Utf16)]
    private static partial int ChangeServiceConfigW(
        ServiceHandle service, int type, int start, int errorControl, string commandLine, nint group, nint tag,
        nint dependencies, nint account, nint password, nint displayName);

    [LibraryImport("advapi32.dll", SetLastError = true)]
    private static partial int ChangeServiceConfig2W(ServiceHandle service, int setting, void* value);

    [LibraryImport("advapi32.dll", SetLastError = true)]
    private static partial int StartServiceW(ServiceHandle service, int count, nint arguments);

    [LibraryImport("advapi32.dll", SetLastError = true)]
    private static partial int ControlService(ServiceHandle service, int control, out ServiceStatus status);

    [LibraryImport("advapi32.dll", SetLastError = true)]
    private static partial int QueryServiceStatus(ServiceHandle service, out ServiceStatus status);

    [LibraryImport("advapi32.dll", SetLastError = true)]
    private static partial int DeleteService(ServiceHandle service);

    /// <summary>Windows' SERVICE_FAILURE_ACTIONS.</summary>
    private readonly record struct Recovery(int ResetSeconds, nint RebootMessage, nint Command, int Count, nint Actions);
}
