using Argus.Eye.Reports;
using Argus.Eye.Shared.Processes;

namespace Argus.Eye.Probes.Arrays;

/// <summary>The health of ZFS pools. Their space is the disk probe's.</summary>
/// <param name="zpool">Null where there is no such program, or where the root is a copy of another machine's files.</param>
internal sealed class ZfsProbe(List<string> required, ProbeContext context, Func<Tool?> zpool) : IProbe
{
    public const string Help = """
        Usage: zfs [POOL...]

        Reports the state, errors and last scrub of every ZFS pool. Those that are named must be imported.
        """;

    private const string Statistics = "proc/spl/kstat/zfs";
    private const int MaxFaultsNamed = 5;

    private readonly LineState _state = new(context.StatePath);

    public string Name => "zfs";

    public static IProbe Create(string[] arguments, string folder, ProbeContext context) => new ZfsProbe(
        [.. new ProbeArguments("zfs", arguments, [], [], folder).Operands.Distinct()], context,
        () => context.System.IsLive ? Tool.Find("zpool") : null);

    public async Task<ProbeResult> RunAsync(CancellationToken cancellation)
    {
        // An LXC guest sees its host's pools, and can do nothing about them.
        var names = Array.FindAll(context.System.Names(Statistics), name => name[0] != '$' && StateOf(name) is not null);
        if (required.Count + _state.Text.Length == 0 && (names.Length == 0 || Container.IsGuest(context.System)))
        {
            return ProbeResult.Absent(Name, "This machine has no ZFS pool.");
        }

        Array.Sort(names, StringComparer.Ordinal);
        var (tool, known) = (zpool(), new KnownArrays(_state, context));

        // On a suspended pool the program may hang beyond the reach of any signal.
        var asked = tool is null ? [] : Array.FindAll(names, name => StateOf(name) != "SUSPENDED" && name[0] != '-');
        var (statuses, failure) = asked.Length == 0 ? ([], "") : await AskAsync(tool!, asked, cancellation);
        var pools = Array.ConvertAll(names, name =>
            Describe(name, statuses.Find(status => status.Name == name), asked.Contains(name) ? failure : null, known));
        var note = tool is null && names.Length > 0 ? ProbeElement.Note("Errors and scrubs are not known without zpool.") : null;
        return new(
            ProbeElement.Of(Name, pools, known.Absences("pool", required), note))
        { Commit = () => _state.Save(known.Text) };
    }

    private static Health HealthOf(string state, PoolStatus? status, string? failure)
    {
        var faults = status is { Faults.Count: > 0 } ? string.Join(", ", status.Faults.Take(MaxFaultsNamed)) : null;
        var progress = status is { Action: "resilver", Percent: { } percent } ? $"; resilvered to {percent}%" : "";
        return Health.Worst(
            state == "ONLINE" ? null : Health.Critical($"the pool is {state.ToLowerInvariant()}"),
            status?.DataErrors > 0 ? Health.Critical($"{status.DataErrors} data errors could not be repaired") : null,
            faults is null ? null : Health.Warning(faults + progress),
            status is null && failure is not null ? Health.Unknown(failure) : null);
    }

    private XElement Describe(string name, PoolStatus? status, string? failure, KnownArrays known)
    {
        var state = StateOf(name) ?? status?.State ?? "UNAVAIL";
        var lastScrub = status?.LastScrub is { } end ? $"{end:s}Z" : known.Fact(name, 0) ?? "";
        var health = HealthOf(state, status, failure);
        known.Keep(name, health, lastScrub);
        var progress = status?.Action is not null ? status.Percent : state == "ONLINE" ? 100 : null;
        var age = DateTimeOffset.TryParse(lastScrub, CultureInfo.InvariantCulture, out var time)
            ? Math.Max(0, (context.Time.GetUtcNow() - time).TotalDays)
            : (double?)null;
        var errors = new GraphBuilder("Errors of pools", null);
        return new(
            "pool",
            new XAttribute(ReportNames.Name, name),
            health.ToAttributes(),
            new XElement("state", state),
            Gauge("online", new("Pools that are online", null), state == "ONLINE" ? 1 : 0),
            status is null ? null : Gauge("device-errors", errors, status.DeviceErrors),
            status is null ? null : Gauge("data-errors", errors, status.DataErrors),
            status?.Action is null ? null : new XElement("action", status.Action),
            status is null ? null : Gauge("progress-percent", new("Resilvers and scrubs", "%"), progress),
            age is null ? null : new XElement("last-scrub", lastScrub),
            age is null ? null : Gauge("days-since-scrub", new("Days since the last scrub", null), age));

        XElement Gauge(string measure, GraphBuilder graph, double? value) =>
            graph.Gauge(measure, GraphBuilder.SeriesName(measure, name), value);
    }

    // The states must be reported even if the program hangs.
    private async Task<(List<PoolStatus>, string)> AskAsync(Tool tool, string[] names, CancellationToken cancellation)
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(4), context.Time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(deadline.Token, cancellation);
        try
        {
            var run = await tool.RunAsync(["status", "-p", .. names], either.Token, variables => variables.Remove("ZFS_COLOR"));
            return (PoolStatus.Parse(run.Output), $"zpool status failed: {run.Errors}");
        }
        catch (SubprocessException e)
        {
            return ([], e.Message);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return ([], "zpool status does not answer");
        }
    }

    private string? StateOf(string pool) => context.System.ReadIfPresent($"{Statistics}/{pool}/state")?.Trim();
}
