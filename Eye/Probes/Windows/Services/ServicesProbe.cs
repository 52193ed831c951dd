using Argus.Eye.Reports;
using Argus.Eye.Shared.Windows;

namespace Argus.Eye.Probes.Windows.Services;

/// <summary>Windows' services that should run, and do not.</summary>
internal sealed class ServicesProbe(
    ServicesOptions options, ProbeContext context, Func<List<WindowsService>> list, Func<string, StartMode> startModeOf,
    Func<TimeSpan> uptime) : IProbe
{
    private const int MaxListed = 200;

    private static readonly GraphBuilder Counts = new("Services", null);

    // These can be plainly automatic, and yet end when their work is done.
    private static readonly string[] SelfStopping =
    [
        "BITS", "clr_optimization_*", "edgeupdate*", "GoogleUpdater*", "gupdate*", "MapsBroker", "RemoteRegistry",
        "ShellHWDetection", "sppsvc", "TrustedInstaller", "wuauserv",
    ];

    private readonly LineState _state = new(context.StatePath);
    private readonly string _boot = context.System.BootId ?? "";

    public string Name => "services";

    public Task<ProbeResult> RunAsync(CancellationToken cancellation)
    {
        var (services, now) = (list(), uptime());
        if (services.Count == 0)
        {
            throw new ProbeException("Windows lists no services to the Eye's account");
        }

        var changing = TimesInChange(services, now);
        var missing = Array.FindAll(options.Required, pattern => !services.Exists(service => service.Matches(pattern)));
        List<XElement> unwell = [.. missing.Select(Missing)], well = [];
        List<string> closed = [];
        foreach (var service in services.OrderBy(each => each.Name, StringComparer.OrdinalIgnoreCase))
        {
            // A service that is named in full stays required, whatever a pattern of --ignore covers.
            var isIgnored = options.Ignored.Any(service.Matches);
            var isRequired =
                options.Required.Any(each => service.Matches(each) && !(isIgnored && each.AsSpan().ContainsAny("*?")));
            if (!isRequired && (isIgnored || service.IsOfUser || service.Status.State == ServiceState.Running))
            {
                continue;
            }

            var mode = startModeOf(service.Name);
            if (isRequired || mode is StartMode.Automatic or StartMode.Delayed or StartMode.Triggered)
            {
                var health = Judge(service, mode, isRequired, now, changing.GetValueOrDefault(service.Name));
                (health.IsOk ? well : unwell).Add(Describe(service, mode, health));
            }
            else if (mode == StartMode.Unknown)
            {
                closed.Add(service.Name);
            }
        }

        var unlisted = unwell.Count + well.Count - MaxListed;
        return Task.FromResult(new ProbeResult(ProbeElement.Of(
            Name,
            Counts.Gauge("running", "running", services.Count(service => service.Status.State == ServiceState.Running)),
            Counts.Gauge("unwell", "unwell", unwell.Count),
            unwell.Concat(well).Take(MaxListed),
            unlisted > 0 ? ProbeElement.Note($"{unlisted} more are not listed, as the limit is {MaxListed}.") : null,
            now < 2 * options.Grace ? ProbeElement.Note("The machine has just booted, so services may still start.") : null,
            closed.Count > 0
                ? ProbeElement.Note($"Not running, with settings that the Eye may not read: {string.Join(", ", closed)}.")
                : null)));
    }

    private static XElement Missing(string pattern) => new(
        "service",
        new XAttribute(ReportNames.Name, SafeText.ForXml(pattern)),
        Health.Critical($"no service is named {pattern}, or the Eye may not see it").ToAttributes(),
        new XElement("state", "missing"));

    private static XElement Describe(WindowsService service, StartMode mode, Health health) => new(
        "service",
        new XAttribute(ReportNames.Name, SafeText.ForXml(service.Name)),
        health.ToAttributes(),
        new XElement("display-name", SafeText.ForXml(service.DisplayName)),
        new XElement("state", Word(service.Status.State)),
        new XElement("start", mode.ToString().ToLowerInvariant()));

    private static string Word(ServiceState state) => state.ToString().ToLowerInvariant();

    /// <param name="changingFor">Null unless it is on its way from one state to another.</param>
    private Health Judge(WindowsService service, StartMode mode, bool isRequired, TimeSpan sinceBoot, TimeSpan? changingFor)
    {
        // Delayed services start minutes after the others.
        var hasTime = sinceBoot < (mode == StartMode.Delayed ? 2 * options.Grace : options.Grace) || changingFor < options.Grace;
        var mayRest = mode == StartMode.Triggered || (mode == StartMode.Delayed && !service.HasNeverStarted)
            || SelfStopping.Any(service.Matches);
        var problem = service.Status.State switch
        {
            _ when hasTime => null,
            ServiceState.Running => null,
            ServiceState.Stopped when service.HasFailed => $"has stopped with {service.Failure}",
            ServiceState.Stopped when mayRest && !isRequired => null,
            ServiceState.Stopped when mode == StartMode.Disabled => "is disabled",
            ServiceState.Stopped => service.HasNeverStarted ? "has not started since boot" : "has stopped",
            ServiceState.Paused => "is paused",
            var state => $"has been {Word(state)} for {Durations.Describe(changingFor ?? TimeSpan.Zero)}",
        };
        return problem is null ? Health.Ok
            : isRequired || (service.HasFailed && !mayRest) ? Health.Critical($"{service.DisplayName} {problem}")
            : Health.Warning($"{service.DisplayName} {problem}");
    }

    // Windows does not say since when a service has been starting, so the probe remembers when it first saw that.
    private Dictionary<string, TimeSpan?> TimesInChange(List<WindowsService> services, TimeSpan now)
    {
        var (earlier, rows) = (_state.Rows(), new StringBuilder());
        Dictionary<string, TimeSpan?> times = [];
        foreach (var service in services)
        {
            if (service.Status.State is not (ServiceState.Stopped or ServiceState.Running or ServiceState.Paused))
            {
                var row = earlier.Find(each => each is [var boot, var name, _] && boot == _boot && name == service.Name);
                var since = long.TryParse(row?[2], CultureInfo.InvariantCulture, out var saved) && saved >= 0 ? saved : now.Ticks;
                times[service.Name] = now - TimeSpan.FromTicks(since);
                rows.Append(CultureInfo.InvariantCulture, $"{_boot}\t{service.Name}\t{since}\n");
            }
        }

        return _state.Save(rows.ToString()) is { } cause && !context.IsService
            ? throw new ProbeException($"cannot remember which services are starting or stopping: {cause}")
            : times;
    }
}
