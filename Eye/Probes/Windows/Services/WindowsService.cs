using Argus.Eye.Shared.Windows;

namespace Argus.Eye.Probes.Windows.Services;

internal enum StartMode
{
    /// <summary>The Eye may not read its settings.</summary>
    Unknown,
    Automatic,
    Delayed,

    /// <summary>Automatic, but also started and stopped by events such as a device's arrival.</summary>
    Triggered,
    Manual,
    Disabled,
}

internal sealed record WindowsService(string Name, string DisplayName, ServiceStatus Status)
{
    private const int NeverStarted = 1077;

    public bool HasNeverStarted => Status.ExitCode == NeverStarted;

    public bool HasFailed => Status is { State: ServiceState.Stopped, ExitCode: not (0 or NeverStarted) };

    /// <summary>Whether it belongs to one user's session, and has another name in the next.</summary>
    public bool IsOfUser => (Status.Type & 0x40) != 0;

    public string Failure => Status.ExitCode switch
    {
        ServiceStatus.HasOwnExitCode => $"its own error {Status.OwnExitCode}",
        var code when OperatingSystem.IsWindows() =>
            $"error {code}: {System.Runtime.InteropServices.Marshal.GetPInvokeErrorMessage(code).Trim()}",
        var code => $"error {code}",
    };

    public bool Matches(string pattern) =>
        Glob.Matches(pattern, Name, GlobOptions.IgnoreCase | GlobOptions.LiteralBackslash)
        || Glob.Matches(pattern, DisplayName, GlobOptions.IgnoreCase | GlobOptions.LiteralBackslash);
}
