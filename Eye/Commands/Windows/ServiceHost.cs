using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Argus.Eye.Shared.Windows;

namespace Argus.Eye.Commands.Windows;

/// <summary>Answers the service control manager while the Eye works.</summary>
[SupportedOSPlatform("windows")]
internal static partial class ServiceHost
{
    private const int StopControl = 1;
    private const int InterrogateControl = 4;
    private const int ShutdownControl = 5;

    // Comes before other services stop, so the Eye does not report them.
    private const int PreShutdownControl = 15;
    private const int AcceptedControls = 0x1 | 0x4 | 0x100;
    private const int NotImplemented = 120;

    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(15);
    private static readonly TaskCompletionSource<nint> Registered = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private static readonly TaskCompletionSource StopAsked = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public static async Task<int> RunAsync(Func<CancellationToken, Task<int>> work, Action<string> warn, CancellationToken signal)
    {
        var dispatching = Task.Factory.StartNew(
            Dispatch, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        var handle = await Task.WhenAny(Registered.Task, dispatching) == dispatching ? 0 : await Registered.Task;
        if (handle == 0)
        {
            throw new CommandException("only Windows can run this; use argus-eye service start");
        }

        Report(handle, ServiceState.Running);
        using var stopping = new CancellationTokenSource();
        using var signalled = signal.Register(() => StopAsked.TrySetResult());
        var working = Task.Run(() => work(stopping.Token), CancellationToken.None);
        await Task.WhenAny(working, StopAsked.Task);
        if (!StopAsked.Task.IsCompleted)
        {
            warn($"the service has failed{(working.Exception?.InnerException is { } cause ? $": {cause}" : "")}");
            _ = SetServiceStatus(
                handle, new(ServiceStatus.OwnProcess, ServiceState.Stopped, 0, ServiceStatus.HasOwnExitCode, ExitCodes.Failure));
            return ExitCodes.Failure;
        }

        Report(handle, ServiceState.Stopping);
        await Task.WhenAny(Task.WhenAll(stopping.CancelAsync(), working), Task.Delay(TimeToStop, CancellationToken.None));
        if (!working.IsCompleted)
        {
            warn($"stopped without its probes, which did not end within {TimeToStop.TotalSeconds} s");
        }

        Report(handle, ServiceState.Stopped);
        return ExitCodes.Success;
    }

    private static void Report(nint handle, ServiceState state) => _ = SetServiceStatus(
        handle,
        new(ServiceStatus.OwnProcess, state, state == ServiceState.Running ? AcceptedControls : 0)
        {
            WaitMilliseconds = state == ServiceState.Stopping ? 2 * (int)TimeToStop.TotalMilliseconds : 0,
        });

    // Returns when the service has stopped, or at once in a process that the manager did not start.
    private static unsafe void Dispatch()
    {
        fixed (char* name = InstalledService.Name)
        {
            var table = stackalloc nint[] { (nint)name, (nint)(delegate* unmanaged<int, nint, void>)&OnStart, 0, 0 };
            _ = StartServiceCtrlDispatcherW(table);
        }
    }

    [UnmanagedCallersOnly]
    private static unsafe void OnStart(int count, nint arguments) =>
        Registered.TrySetResult(RegisterServiceCtrlHandlerExW(InstalledService.Name, &OnControl, 0));

    [UnmanagedCallersOnly]
    private static int OnControl(int control, int eventType, nint eventData, nint context)
    {
        if (control is StopControl or ShutdownControl or PreShutdownControl)
        {
            StopAsked.TrySetResult();
            return 0;
        }

        return control == InterrogateControl ? 0 : NotImplemented;
    }

    [LibraryImport("advapi32.dll")]
    private static unsafe partial int StartServiceCtrlDispatcherW(nint* table);

    [LibraryImport("advapi32.dll", StringMarshalling = StringMarshalling.Utf16)]
    private static unsafe partial nint RegisterServiceCtrlHandlerExW(
        string name, delegate* unmanaged<int, int, nint, nint, int> handler, nint context);

    [LibraryImport("advapi32.dll")]
    private static partial int SetServiceStatus(nint handle, in ServiceStatus status);
}
