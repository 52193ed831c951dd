namespace Argus.Eye.Probes.Cpu;

/// <summary>Ticks that all cores together spent in each of <see cref="States"/>.</summary>
internal sealed record CpuTicks(IReadOnlyList<ulong> ByState)
{
    /// <summary>The columns of /proc/stat, without the two for guests, whose time is already in user and nice.</summary>
    public static readonly IReadOnlyList<string> States = ["user", "nice", "system", "idle", "iowait", "irq", "softirq", "steal"];

    public double Total => ByState.Sum(ticks => (double)ticks);

    /// <summary>Reads the first line of /proc/stat. Old and emulated kernels have fewer columns.</summary>
    public static CpuTicks Parse(string line)
    {
        var fields = SystemRoot.Fields(line);
        return fields is ["cpu", _, _, _, _, ..]
            ? new([.. States.Select((_, index) => index + 1 < fields.Length ? SystemRoot.Number(fields[index + 1]) : 0)])
            : throw new FormatException("/proc/stat does not start with the CPU's ticks");
    }

    /// <summary>A count that stepped back, as iowait does, has not advanced.</summary>
    public CpuTicks Since(CpuTicks earlier) => new([.. ByState.Zip(earlier.ByState, (now, then) => now > then ? now - then : 0)]);

    public ulong In(string state) => ByState[States.TakeWhile(each => each != state).Count()];

    public bool HasRestarted(CpuTicks earlier) => ByState[0] < earlier.ByState[0];

    public double? PercentIn(Func<string, bool> states) =>
        Total == 0 ? null : 100 * ByState.Where((_, index) => states(States[index])).Sum(ticks => (double)ticks) / Total;

    public override string ToString() => "cpu " + string.Join(' ', ByState);
}
