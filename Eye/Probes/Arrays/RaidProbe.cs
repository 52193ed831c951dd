using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Arrays;

/// <summary>Linux's software RAID.</summary>
internal sealed class RaidProbe(List<string> required, ProbeContext context) : IProbe
{
    public const string Help = """
        Usage: raid [ARRAY...]

        Reports every software RAID array (md). Those that are named, such as md0, must exist.
        """;

    private const string Statistics = "proc/mdstat";

    private readonly LineState _state = new(context.StatePath);

    public string Name => "raid";

    public static IProbe Create(string[] arguments, string folder, ProbeContext context) => new RaidProbe(
        [.. new ProbeArguments("raid", arguments, [], [], folder).Operands.Select(name => name.Split('/')[^1]).Distinct()],
        context);

    public Task<ProbeResult> RunAsync(CancellationToken cancellation)
    {
        var arrays = context.System.Exists(Statistics) ? MdArray.Parse(context.System.Read(Statistics)) : [];
        if (arrays.Count + required.Count + _state.Text.Length == 0)
        {
            return Task.FromResult(ProbeResult.Absent(Name, "This machine has no software RAID."));
        }

        var known = new KnownArrays(_state, context);
        List<XElement> events = [];
        arrays.Sort((a, b) => string.CompareOrdinal(a.Name, b.Name));
        var elements = arrays.ConvertAll(array => Describe(array, known, events));
        return Task.FromResult(new ProbeResult(ProbeElement.Of(Name, elements, known.Absences("array", required), events))
        {
            Commit = () => _state.Save(known.Text),
        });
    }

    private XElement Describe(MdArray array, KnownArrays known, List<XElement> events)
    {
        var (now, folder) = (context.Time.GetUtcNow(), $"sys/block/{array.Name}/md");

        // A disk whose place a spare has taken leaves the array well, but someone has to replace it. An unwell array
        // alerts by itself.
        var severity = array.Health.IsOk ? EventElement.Warning : EventElement.Info;
        foreach (var disk in array.Failed.Except(known.Fact(array.Name, 0)?.Split(' ') ?? []))
        {
            events.Add(EventElement.Of(
                $"failed {array.Name} {disk} {now.ToUnixTimeSeconds()}", now, severity, array.Name,
                $"{disk} of {array.Name} has failed"));
        }

        // The kernel keeps no date.
        var isChecking = array.Action is "check" or "repair";
        var lastCheck =
            known.Fact(array.Name, 1) == "checking" && !isChecking ? $"{now.UtcDateTime:s}Z" : known.Fact(array.Name, 2) ?? "";

        // Mirrors differ harmlessly where swap was being written, but parity never should.
        var mismatches = context.System.ReadNumber($"{folder}/mismatch_cnt");
        var parity = mismatches > 0 && array.Level is "raid4" or "raid5" or "raid6"
            ? Health.Warning($"the last check found {mismatches} sectors whose parity is wrong")
            : null;
        var health = Health.Worst(array.Health, parity);
        known.Keep(array.Name, health, string.Join(' ', array.Failed), isChecking ? "checking" : "", lastCheck);

        // 100 would read as "rebuilt" for an array that waits for a disk.
        var progress = array.Action is not null ? array.Percent : array.Health.IsOk ? 100 : null;
        var errors = array.Members.Sum(disk => (double?)context.System.ReadNumber($"{folder}/dev-{disk}/errors"));
        var isRedundant = array.Disks is not null;
        return new(
            "array",
            new XAttribute(ReportNames.Name, array.Name),
            health.ToAttributes(),
            new XElement("level", array.Kind),
            new XElement("state", array.State),
            new XElement("disks", array.Disks ?? array.Members.Count),
            isRedundant ? Gauge("missing-disks", new("Missing disks of arrays", null), array.Missing) : null,
            new XElement("failed-disks", array.Failed.Count),
            new XElement("spare-disks", array.Spares.Count),
            array.Action is null ? null : new XElement("action", array.Action),
            isRedundant ? Gauge("progress-percent", new("Rebuilds and checks", "%"), progress) : null,
            array.MinutesLeft is null ? null : new XElement("minutes-left", array.MinutesLeft),
            mismatches is null ? null : new XElement("mismatches", mismatches),
            mismatches is null ? null : Gauge("read-errors", new("Corrected read errors of arrays", null), errors),
            lastCheck.Length == 0 ? null : new XElement("last-check", lastCheck));

        XElement Gauge(string measure, GraphBuilder graph, double? value) =>
            graph.Gauge(measure, GraphBuilder.SeriesName(measure, array.Name), value);
    }
}
