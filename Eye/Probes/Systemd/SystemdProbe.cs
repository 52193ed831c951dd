using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Systemd;

/// <summary>Failed and restarting units, and those that must run.</summary>
internal sealed class SystemdProbe(string[] required, string[] ignored, ProbeContext context) : IProbe, IAsyncDisposable
{
    public const string Help = """
        Usage: systemd [UNIT...] [--ignore UNIT]...

        Reports units that have failed or keep restarting. Those that are named must run, and get graphs of CPU and memory.
        A UNIT may have * and ?, and is a service unless it names another type.

        Options:
          --ignore UNIT            Do not report it. Repeatable.

        Examples:
          argus-eye probe systemd nginx 'postgresql@*' backup.timer --ignore systemd-networkd-wait-online
        """;

    private const int MaxUnits = 200;

    private readonly SystemBus _bus = new(context.System.PathOf("run/dbus/system_bus_socket"));
    private readonly LineState _state = new(context.StatePath);

    public string Name => "systemd";

    public static IProbe Create(string[] arguments, string folder, ProbeContext context)
    {
        var words = new ProbeArguments("systemd", arguments, ["--ignore"], [], folder);
        return words.Operands.Contains("")
            ? throw new ProbeException("a unit's name is empty")
            : new SystemdProbe([.. words.Operands.Select(Unit.FullName).Distinct()],
                Array.ConvertAll(words.All("--ignore"), Unit.FullName), context);
    }

    public Task<ProbeResult> RunAsync(CancellationToken cancellation) =>
        context.System.Exists("run/systemd/system") ? AskAsync(cancellation)
        : required.Length == 0 ? Task.FromResult(ProbeResult.Absent(Name, "This machine does not run systemd."))
        : throw new ProbeException("this machine does not run systemd");

    public ValueTask DisposeAsync()
    {
        _bus.Dispose();
        return default;
    }

    private static BusCall List(string method, params object[] arguments) =>
        new("/org/freedesktop/systemd1", "org.freedesktop.systemd1.Manager", method, arguments);

    private static bool IsPattern(string name) => name.Contains('*') || name.Contains('?');

    // A login prompt is restarted after each session.
    private static bool RestartsByDesign(Unit unit) => unit.Name.Contains("getty");

    // What serves one login or one connection ends with it, however long that takes.
    private static bool EndsByDesign(Unit unit, List<Unit> live) => RestartsByDesign(unit) || unit.Type is "scope" or "slice"
        || (unit.Name.Split('@') is [var template, _]
            && (template is "user" or "user-runtime-dir" || live.Exists(other => other.Name == $"{template}.socket")));

    private async Task<ProbeResult> AskAsync(CancellationToken cancellation)
    {
        string[] failed = ["failed"], live = ["active", "activating", "reloading", "deactivating"],
        kinds = ["*.service", "*.timer", "*.socket"];
        var lists = Array.ConvertAll(await _bus.CallAsync(
        [
            List("ListUnitsFiltered", [failed]), List("ListUnitsByPatterns", live, kinds),
            .. required.Select(name => IsPattern(name)
                ? List("ListUnitsByPatterns", (string[])[.. failed, .. live], new[] { name })
                : List("ListUnitsByNames", [new[] { name }])),
        ], cancellation), reply => reply.Units());
        var named =
            lists[2..].SelectMany(units => units).Where(unit => !IsIgnored(unit.Name) || required.Contains(unit.Name)).ToList();
        var units =
            named.Concat(lists[0].Concat(lists[1]).Where(unit => !IsIgnored(unit.Name))).DistinctBy(unit => unit.Name).ToList();

        var (rows, now) = (_state.Rows(), context.Time.GetUtcNow());
        var (failures, matched) = (new FailedRuns(rows, now), new MatchedUnits(rows, now));
        var timed = named.Count + lists[0].Count > 0 || !failures.IsEmpty ? await FindTimedAsync(lists[1], cancellation) : [];
        await KeepAsync(
            matched,
            named.Where(unit => !required.Contains(unit.Name) && !timed.Contains(unit.Name) && !EndsByDesign(unit, lists[1])),
            cancellation);
        var stopped = matched.Missing(name => !IsIgnored(name) && !units.Exists(unit => unit.Name == name), MaxUnits);

        var history = new RestartHistory(rows, context.System.BootId ?? "", now);
        var services = units.FindAll(unit => unit is { Type: "service", SubState: not "exited" } && !RestartsByDesign(unit));
        var counts = await _bus.CallAsync(services.ConvertAll(unit => unit.Get("NRestarts")), cancellation);
        var restarts =
            services.Select((unit, index) => WholeNumber.Parse(counts[index].Property() ?? "", 0, long.MaxValue) is { } count
            ? new Restarts(unit, count, history.Judge(unit.Name, "", count))
            : null).OfType<Restarts>().ToDictionary(each => each.Unit.Name);

        var listed = units.FindAll(unit =>
            named.Contains(unit) || unit.State == "failed" || unit.IsWaitingToRestart
                || failures.IsRetrying(unit, timed.Contains(unit.Name))
                || restarts.GetValueOrDefault(unit.Name)?.Health is not null);
        List<XElement> elements = [];
        foreach (var unit in listed.Take(MaxUnits).OrderBy(unit => unit.Name, StringComparer.Ordinal))
        {
            elements.Add(await DescribeAsync(
                unit, named.Contains(unit), timed.Contains(unit.Name), restarts.GetValueOrDefault(unit.Name), failures,
                cancellation));
        }

        var totals = new GraphBuilder("Units", null);
        var probe = ProbeElement.Of(
            Name,
            totals.Gauge(
                "running-services", "running-services", lists[1].Count(unit => unit is { Type: "service", SubState: "running" })),
            totals.Gauge("failed-units", "failed-units", units.Count(unit => unit.State == "failed")),
            elements,
            stopped,
            required.Where((_, index) => lists[index + 2].Count == 0).Select(name => new XElement(
                "unit", new XAttribute(ReportNames.Name, name), Health.Critical("no such unit runs").ToAttributes())),
            listed.Count > MaxUnits
                ? Health.Warning($"{listed.Count - MaxUnits} more units are not listed").ToAttributes() : null,
            history.Events);
        return new(probe) { Commit = () => _state.Save(history.Text + failures.Text + matched.Text) };
    }

    // The names of the units that timers start, which need not be the timers' own.
    private async Task<List<string>> FindTimedAsync(List<Unit> live, CancellationToken cancellation)
    {
        var timers = live.FindAll(unit => unit.Type == "timer");
        var replies = await _bus.CallAsync(timers.ConvertAll(timer => timer.Get("Unit")), cancellation);
        return [.. timers.Select((timer, index) => replies[index].Property() ?? Path.ChangeExtension(timer.Name, "service"))];
    }

    private async Task KeepAsync(MatchedUnits matched, IEnumerable<Unit> units, CancellationToken cancellation)
    {
        var kept = units.DistinctBy(unit => unit.Name).Take(MaxUnits).ToList();
        var young = kept.FindAll(unit => !matched.IsLasting(unit));
        var states = await _bus.CallAsync(young.ConvertAll(unit => unit.GetFileState()), cancellation);
        kept.ForEach(unit => matched.Keep(
            unit, young.IndexOf(unit) is >= 0 and var index && states[index].Property() is "enabled" or "enabled-runtime"));
    }

    private async Task<XElement> DescribeAsync(
        Unit unit, bool mustRun, bool hasTimer, Restarts? restarts, FailedRuns failures, CancellationToken cancellation)
    {
        string[] properties = mustRun ? ["Result", "CPUUsageNSec", "MemoryCurrent"] : ["Result"];
        var values =
            Array.ConvertAll(await _bus.CallAsync([.. properties.Select(unit.Get)], cancellation), reply => reply.Property());
        return new(
            "unit",
            new XAttribute(ReportNames.Name, unit.Name),
            Health.Worst(unit.Judge(mustRun, values[0], hasTimer), failures.Judge(unit, values[0], hasTimer), restarts?.Health)
                .ToAttributes(),
            new XElement("description", unit.Description),
            new XElement("state", unit.State),
            new XElement("sub-state", unit.SubState),
            restarts is null ? null : new XElement("restarts", restarts.Count),

            // Hundredths of a second for each second are a percentage.
            Figure(1) is { } nanoseconds
                ? new GraphBuilder("CPU by unit", "%")
                    .Counter("cpu-centiseconds", GraphBuilder.SeriesName("cpu-percent", unit.Name), nanoseconds / 10_000_000)
                : null,
            Figure(2) is { } bytes
                ? new GraphBuilder("Memory by unit", "B")
                    .Gauge("memory-bytes", GraphBuilder.SeriesName("memory-bytes", unit.Name), bytes)
                : null);

        ulong? Figure(int index) => WholeNumber.Parse(values.ElementAtOrDefault(index) ?? "", 0UL, ulong.MaxValue);
    }

    private bool IsIgnored(string name) =>
        Array.Exists(ignored, pattern => Glob.Matches(pattern, name, GlobOptions.LiteralBackslash));

    private sealed record Restarts(Unit Unit, long Count, Health? Health);
}
