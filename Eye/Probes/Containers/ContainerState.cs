using System.Text.Json;
using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Containers;

/// <summary>What an engine says of a container, at <c>GET /containers/ID/json</c>.</summary>
internal sealed class ContainerState
{
    private readonly string _policy;
    private readonly string _error;
    private readonly DateTimeOffset? _finished;

    public ContainerState(JsonElement container)
    {
        (Id, Name) = (Text(container, "Id"), Text(container, "Name").TrimStart('/').OneLine());
        (Image, _policy) = (Text(container, "Config", "Image"), Text(container, "HostConfig", "RestartPolicy", "Name"));
        (Status, _error) = (Text(container, "State", "Status"), Text(container, "State", "Error"));

        // Podman before 4 has the second name.
        Check = Text(container, "State", "Health", "Status") + Text(container, "State", "Healthcheck", "Status");
        IsOomKilled = Text(container, "State", "OOMKilled") == bool.TrueString;
        ExitCode = int.TryParse(Text(container, "State", "ExitCode"), CultureInfo.InvariantCulture, out var code) ? code : 0;
        Restarts = WholeNumber.Parse(Text(container, "RestartCount"), 0, long.MaxValue) ?? 0;
        (Started, _finished) = (Time(Text(container, "State", "StartedAt")), Time(Text(container, "State", "FinishedAt")));
        var isOneOff = Text(container, "Config", "Labels", "com.docker.compose.oneoff") == bool.TrueString;
        IsMeantToStay = !isOneOff
            && (_policy is "always" or "unless-stopped" || Text(container, "Config", "Labels", "PODMAN_SYSTEMD_UNIT").Length > 0);
    }

    public string Id { get; }

    public string Name { get; }

    public string Image { get; }

    /// <summary>Such as "running" or "exited".</summary>
    public string Status { get; }

    /// <summary>The verdict of its own health check; empty if it has none.</summary>
    public string Check { get; }

    public bool IsOomKilled { get; }

    public int ExitCode { get; }

    public long Restarts { get; }

    public DateTimeOffset? Started { get; }

    public bool IsMeantToStay { get; }

    public bool HasEnded => Status is "exited" or "stopped";

    public TimeSpan? LastRun => _finished - Started;

    /// <summary>The text at a path in an engine's answer; empty if there is none.</summary>
    public static string Text(JsonElement element, params string[] path)
    {
        foreach (var name in path)
        {
            if (element.ValueKind != JsonValueKind.Object || !element.TryGetProperty(name, out element))
            {
                return "";
            }
        }

        return element.ToString();
    }

    /// <param name="isLasting">Whether it is a service, and no passing job.</param>
    public Health Judge(bool isLasting, DateTimeOffset now)
    {
        // A stop ends it by SIGTERM, SIGINT or SIGKILL.
        var failure = IsOomKilled && ExitCode != 0 ? "it was killed for lack of memory"
            : ExitCode is 0 or 130 or 137 or 143 ? null
            : $"it exited with status {ExitCode}{(_error.Length > 0 ? $": {_error}" : "")}";
        return Status switch
        {
            "running" => Check == "unhealthy" ? Health.Critical("its health check fails") : Health.Ok,
            "restarting" => Health.Critical($"it is restarting{(failure is null ? "" : $", as {failure}")}"),
            "dead" => Health.Critical("it is dead: the engine could not remove it"),
            "exited" or "stopped" or "created" when failure is not null =>
                isLasting || _policy == "on-failure" ? Health.Critical(failure)
                : now - _finished > TimeSpan.FromDays(1) ? Health.Ok : Health.Warning(failure),
            "exited" or "stopped" or "created" or "configured" or "initialized" or "paused" or "stopping" or "removing" =>
                Health.Ok,
            _ => Health.Unknown($"its state is '{Status}'"),
        };
    }

    // An engine writes the year 1 for never.
    private static DateTimeOffset? Time(string text) =>
        DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, out var time) && time.Year > 1970 ? time : null;
}
