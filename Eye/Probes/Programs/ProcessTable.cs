namespace Argus.Eye.Probes.Programs;

/// <summary>All processes at one moment.</summary>
/// <param name="uptimeSeconds">That moment.</param>
/// <param name="busyTicks">What the whole machine had used by then; 0 if that is not known.</param>
internal sealed class ProcessTable(double uptimeSeconds, long busyTicks)
{
    private readonly Dictionary<int, ProcessStat> _byId = [];

    public double UptimeSeconds => uptimeSeconds;

    public long BusyTicks => busyTicks;

    public IReadOnlyCollection<ProcessStat> Processes => _byId.Values;

    public static ProcessTable Read(SystemRoot system)
    {
        var table = new ProcessTable(system.UptimeSeconds ?? 0, ReadBusyTicks(system));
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
        if (rows is not [[var savedBoot, var time, var busy], .., ["end"]] || savedBoot != boot
            || !double.TryParse(time, CultureInfo.InvariantCulture, out var uptime))
        {
            return null;
        }

        var table = new ProcessTable(uptime, WholeNumber.Parse(busy, 0, long.MaxValue) ?? 0);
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

    public string Format(string boot) => $"{boot}\t{uptimeSeconds}\t{busyTicks}\n"
        + string.Concat(Processes.Select(each => $"{each.Id}\t{each.Parent}\t{each.Start}\t{each.OwnTicks}\t{each.ChildTicks}\n"))
        + "end\n";

    /// <summary>
    /// Gives each program its processes, and their ticks since the earlier table. A process that has ended counts for the one
    /// that waited for it, so that a storm of short ones has a name too.
    /// </summary>
    public List<ProgramUse> UseSince(ProcessTable earlier)
    {
        long own = 0, inherited = 0;
        foreach (var process in Processes)
        {
            // One that the earlier table merely missed must not bring its whole life's time.
            var before = earlier.Has(process) ? earlier._byId[process.Id] : process.Start < (earlier.UptimeSeconds - 1) * 100
                ? process : null;
            process.NewOwnTicks = Math.Max(0, process.OwnTicks - (before?.OwnTicks ?? 0));
            process.NewChildTicks = Math.Max(0, process.ChildTicks - (before?.ChildTicks ?? 0));
        }

        DeductEnded(earlier);
        foreach (var process in Processes)
        {
            (own, inherited) = (own + process.NewOwnTicks, inherited + process.NewChildTicks);
        }

        // Programs cannot have used more than the machine. The time of ended ones is the less certain, so it gives way first.
        double machine = busyTicks > earlier.BusyTicks && earlier.BusyTicks > 0 ? busyTicks - earlier.BusyTicks : own + inherited;
        var ownShare = Math.Min(1, machine / Math.Max(1, own));
        var inheritedShare = Math.Clamp((machine - own) / Math.Max(1, inherited), 0, 1);
        Dictionary<string, ProgramUse> programs = [];
        foreach (var process in Processes)
        {
            if (!programs.TryGetValue(process.Program, out var use))
            {
                programs[process.Program] = use = new(process.Program);
            }

            use.Processes.Add(process);
            use.ResidentPages += process.ResidentPages;
            use.Ticks += process.NewOwnTicks * ownShare + process.NewChildTicks * inheritedShare;
        }

        return [.. programs.Values];
    }

    // All but idle and iowait. The last two columns, for guests, are already in user and nice.
    private static long ReadBusyTicks(SystemRoot system)
    {
        var start = Encoding.UTF8.GetString(system.ReadRecord("proc/stat", stackalloc byte[256]));
        var fields = SystemRoot.Fields(start.Split('\n')[0]);
        long busy = 0;
        for (var column = 1; column < Math.Min(9, fields.Length); column++)
        {
            busy += column is 4 or 5 ? 0 : WholeNumber.Parse(fields[column], 0, long.MaxValue) ?? 0;
        }

        return busy;
    }

    // What an ended process had used by the earlier table has been told already, and now comes again with whoever collected it.
    private void DeductEnded(ProcessTable earlier)
    {
        List<ProcessStat> orphans = [];
        foreach (var ended in earlier.Processes.Where(process => process.AllTicks > 0 && !Has(process)))
        {
            if (earlier._byId.GetValueOrDefault((int)ended.Parent) is { } parent && Has(parent))
            {
                // The parent may have been read just before it collected the child. Then the next table has the time.
                _byId[parent.Id].ChildTicks += _byId[parent.Id].Deduct(ended.AllTicks);
            }
            else
            {
                orphans.Add(ended);
            }
        }

        // One that outlived its parent went to a subreaper or to init, so any ancestor may have it.
        orphans.Sort((a, b) => b.AllTicks.CompareTo(a.AllTicks));
        foreach (var orphan in orphans)
        {
            var (heirs, left) = (earlier.LivingAncestors(orphan, this), orphan.AllTicks);
            foreach (var heir in heirs.Find(each => each.NewChildTicks >= orphan.AllTicks) is { } likely ? [likely] : heirs)
            {
                left = heir.Deduct(left);
            }
        }
    }

    private bool Has(ProcessStat process) => _byId.GetValueOrDefault(process.Id)?.Start == process.Start;

    // As the later table has them, the nearest first.
    private List<ProcessStat> LivingAncestors(ProcessStat process, ProcessTable later)
    {
        // A table is not read in one instant, so its parents could form a ring.
        List<ProcessStat> ancestors = [];
        for (var depth = 0; depth < 100 && _byId.TryGetValue((int)process.Parent, out var parent); depth++, process = parent)
        {
            if (later.Has(parent))
            {
                ancestors.Add(later._byId[parent.Id]);
            }
        }

        return ancestors;
    }
}

/// <summary>What the processes of one name use together.</summary>
internal sealed class ProgramUse(string name)
{
    public string Name => name;

    public List<ProcessStat> Processes { get; } = [];

    public double Ticks { get; set; }

    /// <summary>A page that several of them share counts for each.</summary>
    public long ResidentPages { get; set; }

    /// <summary>With shared pages counted once. Null until it is measured.</summary>
    public long? MemoryBytes { get; set; }
}
