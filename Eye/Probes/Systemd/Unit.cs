using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Systemd;

/// <summary>A unit as systemd lists it.</summary>
/// <param name="Path">Its object on the bus.</param>
internal sealed record Unit(string Name, string Description, string LoadState, string State, string SubState, string Path)
{
    /// <summary>Such as "service" or "timer".</summary>
    public string Type => Name[(Name.LastIndexOf('.') + 1)..];

    public bool IsWaitingToRestart => SubState.StartsWith("auto-restart", StringComparison.Ordinal);

    /// <summary>The name with its type, which is "service" if it has none.</summary>
    public static string FullName(string name) =>
        name[(name.LastIndexOf('.') + 1)..] is "service" or "timer" or "socket" or "mount"
        or "automount" or "swap" or "path" or "target" or "slice" or "scope" or "device" && name.Contains('.')
            || name.EndsWith('*')
        ? name
        : $"{name}.service";

    /// <summary>Asks for a property that belongs to its type.</summary>
    public BusCall Get(string property) => new(
        Path, "org.freedesktop.DBus.Properties", "Get", $"org.freedesktop.systemd1.{char.ToUpperInvariant(Type[0])}{Type[1..]}",
        property);

    /// <summary>Asks whether it is enabled.</summary>
    public BusCall GetFileState() =>
        new(Path, "org.freedesktop.DBus.Properties", "Get", "org.freedesktop.systemd1.Unit", "UnitFileState");

    /// <param name="result">Why it last ended, such as "exit-code".</param>
    /// <param name="hasTimer">Whether a timer starts it.</param>
    public Health Judge(bool mustRun, string? result, bool hasTimer)
    {
        var cause = result is null or "success" ? "" : $" ({result})";
        var fault = State switch
        {
            "failed" => hasTimer ? $"its timer's last run failed{cause}" : $"it has failed{cause}",

            // Some services end and are restarted by design.
            _ when IsWaitingToRestart => cause.Length > 0 ? $"it has failed{cause}, and waits to be restarted" : null,
            "active" or "reloading" or "refreshing" => null,
            _ when !mustRun => null,
            _ when LoadState == "not-found" => "there is no such unit",
            _ => $"it is {(LoadState == "loaded" ? State : LoadState)}",
        };
        return fault is null ? Health.Ok
            : mustRun && (State != "activating" || IsWaitingToRestart) ? Health.Critical(fault) : Health.Warning(fault);
    }
}
