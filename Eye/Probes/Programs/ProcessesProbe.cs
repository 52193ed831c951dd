using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Programs;

/// <summary>The programs that use the most CPU and memory. It never reads a command line, since those hold secrets.</summary>
internal sealed class ProcessesProbe(ProbeContext context) : IProbe
{
    public const string Help = """
        Usage: processes

        Reports the programs that use the most CPU and memory, by name.
        """;

    private const int Top = 5;
    private const double ShortestSeconds = 0.4;
    private const double LongestSeconds = 24 * 3600;

    // Shares of the machine.
    private const double NotablePercent = 1;
    private const double SpikePercent = 25;

    private readonly SystemRoot _system = context.System;
    private readonly string _boot = context.System.BootId ?? "";
    private readonly LineState _rosters = new(context.StatePath);

    // A service keeps the table in memory.
    private readonly LineState? _savedTable = context is { IsService: false, StatePath: { } path } ? new($"{path}.table") : null;

    private ProcessTable? _earlier;
    private int _cores;

    public string Name => "processes";

    public async Task<ProbeResult> RunAsync(CancellationToken cancellation)
    {
        var table = ProcessTable.Read(_system);
        if (table.Processes.Count == 0)
        {
            return ProbeResult.Absent(Name, "This system shows no processes.");
        }

        var earlier = _earlier ?? (_savedTable is null ? null : ProcessTable.Parse(_savedTable.Rows(), _boot));
        if (earlier is null || table.UptimeSeconds - earlier.UptimeSeconds is < ShortestSeconds or > LongestSeconds)
        {
            await Task.Delay(TimeSpan.FromMilliseconds(500), context.Time, cancellation);
            (earlier, table) = (table, ProcessTable.Read(_system));
        }

        var programs = table.UseSince(earlier);
        _savedTable?.Save(table.Format(_boot));
        _earlier = table;
        return Describe(table, programs, table.UptimeSeconds - earlier.UptimeSeconds);
    }

    private ProbeResult Describe(ProcessTable table, List<ProgramUse> programs, double seconds)
    {
        _cores =
            _cores > 0 ? _cores : Math.Max(1, _system.ReadLines("proc/stat").Count(line => line is ['c', 'p', 'u', not ' ', ..]));
        var (now, rows, machineBytes) =
            (context.Time.GetUtcNow(), _rosters.Rows(), 1024.0 * _system.ReadField("proc/meminfo", "MemTotal:"));
        var largest = Largest(programs);
        programs.Sort((a, b) => b.Ticks.CompareTo(a.Ticks));
        var busiest = programs.GetRange(0, Math.Min(Top, programs.Count)).FindAll(program => program.Ticks > 0);
        var cpu = new Roster("cpu", rows, busiest.FindAll(program => Percent(program) * _cores >= NotablePercent), now);
        var memory = new Roster("memory", rows, largest.FindAll(program => !(program.MemoryBytes < machineBytes / 2000)), now);
        var (cpuNames, memoryNames) = (cpu.Names, memory.Names);
        var shown = programs.FindAll(program =>
            busiest.Contains(program) || largest.Contains(program) || cpuNames.Contains(program.Name)
                || memoryNames.Contains(program.Name));
        shown.AddRange(cpuNames.Union(memoryNames).Where(name => !shown.Exists(program => program.Name == name))
            .Select(name => new ProgramUse(name)));

        // By name, so that one report has the shape of the last.
        shown.Sort((a, b) => string.CompareOrdinal(a.Name, b.Name));

        // After a gap the Head takes a series' first sample for unknown, and a short spike may have no other.
        var newcomers = busiest.FindAll(program =>
            Percent(program) >= SpikePercent && rows.Count > 0
                && !rows.Exists(row => row is ["cpu", var name, _] && name == program.Name));
        var probe = ProbeElement.Of(
            Name,
            new GraphBuilder("Processes", null).Gauge("count", "count", table.Processes.Count),
            shown.ConvertAll(program => new XElement(
                "program",
                new XAttribute(ReportNames.Name, program.Name),
                new XElement("count", program.Processes.Count),
                Figure("cpu-percent", program, cpuNames, new("CPU by program", "%"), Percent(program)),
                Figure("memory-bytes", program, memoryNames, new("Memory by program", "B"), MemoryOf(program)))),
            newcomers.ConvertAll(program => EventElement.Of(
                $"{program.Name} {now.ToUnixTimeSeconds()}", now, EventElement.Info, program.Name,
                $"{program.Name} uses {Percent(program):0}% of the CPU")),
            _system.IsLive && !_system.Exists("proc/1/stat")
                ? ProbeElement.Note("Other users' processes are hidden from the Eye (hidepid).") : null);
        return new(probe) { Commit = () => _rosters.Save(cpu.Text + memory.Text) };

        // A hundred ticks are a second of one core. A copy of /proc has no time that passes.
        double? Percent(ProgramUse program) => seconds > 0 ? Math.Min(100, program.Ticks / seconds / _cores) : null;
    }

    private static XElement Figure(string measure, ProgramUse program, List<string> roster, GraphBuilder graph, double? value) =>
        roster.Contains(program.Name)
            ? graph.Gauge(measure, GraphBuilder.SeriesName(measure, program.Name), value)
            : new(measure, value is { } known ? Math.Round(known, 2) : null);

    // The sum of resident pages is an upper bound, so few programs need measuring.
    private List<ProgramUse> Largest(List<ProgramUse> programs)
    {
        List<ProgramUse> largest = [];
        programs.Sort((a, b) => b.ResidentPages.CompareTo(a.ResidentPages));
        foreach (var program in programs)
        {
            if (program.ResidentPages * Environment.SystemPageSize <= (largest.Count < Top ? 0 : largest[Top - 1].MemoryBytes))
            {
                break;
            }

            largest.Add(program);
            largest.Sort((a, b) => MemoryOf(b).CompareTo(MemoryOf(a)));
            MemoryOf(program);
        }

        return largest.GetRange(0, Math.Min(Top, largest.Count));
    }

    // Each of a database's hundred processes maps the same cache.
    private long MemoryOf(ProgramUse program)
    {
        if (program.MemoryBytes is null)
        {
            long all = 0, most = 0;
            foreach (var process in program.Processes.Count > 1 && program.ResidentPages > 0 ? program.Processes : [])
            {
                var fields = SystemRoot.Fields(_system.ReadIfPresent($"proc/{process.Id}/statm") ?? "");
                var shared = fields.Length > 2 ? WholeNumber.Parse(fields[2], 0, long.MaxValue) ?? 0 : 0;
                (all, most) =
                    (all + Math.Min(shared, process.ResidentPages), Math.Max(most, Math.Min(shared, process.ResidentPages)));
            }

            program.MemoryBytes = (program.ResidentPages - all + most) * Environment.SystemPageSize;
        }

        return program.MemoryBytes.Value;
    }
}
