namespace Argus.Eye.Probes.Programs;

/// <summary>All processes at one moment.</summary>
/// <param name="uptimeSeconds">That moment.</param>
internal sealed class ProcessTable(double uptimeSeconds)
{
    private readonly Dictionary<int, ProcessStat> _byId = [];

    public double UptimeSeconds => uptimeSeconds;

    public IReadOnlyCollection<ProcessStat> Processes => _byId.Values;

    public static ProcessTable Read(SystemRoot system)
    {
        var table = new ProcessTable(system.UptimeSeconds ?? 0);
        foreach (var name in system.Names("proc"))
        {
            if (char.IsAsciiDigit(name[0]) && ProcessStat.Read(system, name) is { } process)
            {
                table._byId[process.Id] = process;
            }
        }

        return table;
    }

    /// <summary>Reads what <see cref="Format"/> wrote. Null unless it is whole, and of this boot.</summary>
    public static ProcessTable? Parse(List<string[]> rows, string boot)
    {
        if (rows is not [[var savedBoot, var time], .., ["end"]] || savedBoot != boot
            || !double.TryParse(time, CultureInfo.InvariantCulture, out var uptime))
        {
            return null;
        }

        var table = new ProcessTable(uptime);
        foreach (var row in rows.FindAll(row => row.Length == 5))
        {
            var numbers = Array.ConvertAll(row, field => WholeNumber.Parse(field, 0, long.MaxValue) ?? 0);
            table._byId[(int)numbers[0]] =
                new()
                {
                    Id = (int)numbers[0],
                    Parent = numbers[1],
                    Start = numbers[2],
                    OwnTicks = numbers[3],
                    ChildTicks = numbers[4]
                };
        }

        return table;
    }

    public string Format(string boot) => $"{boot}\t{uptimeSeconds}\n"
        + string.Concat(Processes.Select(each => $"{each.Id}\t{each.Parent}\t{each.Start}\t{each.OwnTicks}\t{each.ChildTicks}\n"))
        + "end\n";

    /// <summary>
    /// Gives each program its processes, and their ticks since the earlier table. A process that has ended counts for the one
    /// that
    /// waited for it, so that a storm of short ones has a name too.
    /// </summary>
    public List<ProgramUse> UseSince(ProcessTable earlier)
    {
        // What such a process had used by the earlier table has been told already.
        Dictionary<int, ProcessStat> told = [];
        foreach (var ended in earlier.Processes)
        {
            if (!Has(ended) && earlier.LivingAncestor(ended, this) is { } heir)
            {
                var ticks = ended.OwnTicks + ended.ChildTicks + (told.GetValueOrDefault(heir.Id)?.ChildTicks ?? 0);
                told[heir.Id] = new() { Id = heir.Id, ChildTicks = ticks };
            }
        }

        Dictionary<string, ProgramUse> programs = [];
        foreach (var process in Processes)
        {
            if (!programs.TryGetValue(process.Program, out var use))
            {
                programs[process.Program] = use = new(process.Program);
            }

            use.Processes.Add(process);
            use.ResidentPages += process.ResidentPages;

            // One that the earlier table merely missed must not bring its whole life's time.
            var before = earlier.Has(process) ? earlier._byId[process.Id] : process.Start < (earlier.UptimeSeconds - 1) * 100
                ? process : null;
            use.Ticks += Math.Max(0, process.OwnTicks - (before?.OwnTicks ?? 0))
                + Math.Max(
                    0, process.ChildTicks - (before?.ChildTicks ?? 0) - (told.GetValueOrDefault(process.Id)?.ChildTicks ?? 0));
        }

        return [.. programs.Values];
    }

    private bool Has(ProcessStat process) => _byId.GetValueOrDefault(process.Id)?.Start == process.Start;

    private ProcessStat? LivingAncestor(ProcessStat process, ProcessTable later)
    {
        // A table is not read in one instant, so its parents could form a ring.
        for (var depth = 0; depth < 100 && _byId.TryGetValue((int)process.Parent, out var parent); depth++, process = parent)
        {
            if (later.Has(parent))
            {
                return parent;
            }
        }

        return null;
    }
}

/// <summary>What the processes of one name use together.</summary>
internal sealed class ProgramUse(string name)
{
    public string Name => name;

    public List<ProcessStat> Processes { get; } = [];

    public long Ticks { get; set; }

    /// <summary>A page that several of them share counts for each.</summary>
    public long ResidentPages { get; set; }

    /// <summary>With shared pages counted once. Null until it is measured.</summary>
    public long? MemoryBytes { get; set; }
}
