namespace Argus.Eye.Shared.Windows;

internal enum ServiceState
{
    Stopped = 1,
    Starting,
    Stopping,
    Running,
    Continuing,
    Pausing,
    Paused,
}

/// <summary>Windows' SERVICE_STATUS.</summary>
/// <param name="OwnExitCode">Counts if <paramref name="ExitCode"/> is <see cref="HasOwnExitCode"/>.</param>
internal readonly record struct ServiceStatus(
    int Type, ServiceState State, int AcceptedControls = 0, int ExitCode = 0, int OwnExitCode = 0, int CheckPoint = 0,
    int WaitMilliseconds = 0)
{
    /// <summary>The type of a service that has a process to itself.</summary>
    public const int OwnProcess = 0x10;

    public const int HasOwnExitCode = 1066;
}
