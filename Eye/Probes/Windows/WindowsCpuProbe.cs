using Argus.Eye.Probes.Cpu;
using Argus.Eye.Reports;
using Argus.Eye.Shared.Windows;

namespace Argus.Eye.Probes.Windows;

/// <summary>Use and uptime, under the names that Linux has for them.</summary>
internal sealed class WindowsCpuProbe(ProbeContext context, Func<byte[][]> processorGroups, Func<TimeSpan> uptime) : IProbe
{
    // Linux counts hundredths of a second.
    private const ulong UnitsPerTick = 100_000;

    private readonly CpuUse _use = new(context);

    public string Name => "cpu";

    public async Task<ProbeResult> RunAsync(CancellationToken cancellation)
    {
        var (now, spent, note) = await _use.MeasureAsync(Read, cancellation);

        // A state with no time at all since boot is one that this system does not count.
        var states = CpuTicks.States.Where(state => state is "user" or "system" or "idle" || now.Ticks.In(state) > 0).ToList();
        return new(ProbeElement.Of(
            Name,
            new XElement("cores", now.Cores),
            new XElement("uptime", (long)uptime().TotalSeconds),
            CpuUse.Busy(spent),
            CpuUse.Shares(spent, states),
            CpuUse.Counts(now.Ticks, states),
            ProbeElement.Note(
                $"This system tells no load average, and no time in {string.Join(", ", CpuTicks.States.Except(states))}."),
            note));
    }

    private CpuReading Read()
    {
        var times = KernelRecords.Processors(processorGroups());
        return new(new([.. CpuTicks.States.Select(state => TimeIn(state) / UnitsPerTick)]), times.Cores);

        ulong TimeIn(string state) => state switch
        {
            "user" => times.User,
            "system" => times.System,
            "idle" => times.Idle,
            "irq" => times.Interrupts,
            "softirq" => times.Deferred,
            _ => 0,
        };
    }
}
