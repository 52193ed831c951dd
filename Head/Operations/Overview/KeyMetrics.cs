using Argus.Head.Fleet.Reports;

namespace Argus.Head.Operations.Overview;

/// <summary>The few numbers of one Eye's latest report that lists and pages show. NaN is unknown.</summary>
internal sealed class KeyMetrics
{
    public const string CpuSeries = "cpu.busy-percent";
    public const string MemorySeries = "memory.used-percent";

    private const string DiskPrefix = "disk.used-percent[";
    private const string PoolPrefix = "disk.pool-used-percent[";

    private TrafficTotals _traffic;
    private List<(string Series, float Percent)>? _disks;

    private KeyMetrics()
    {
    }

    /// <summary>Unix milliseconds.</summary>
    public long Time { get; private init; }

    public float Cpu { get; private set; } = float.NaN;

    public float Memory { get; private set; } = float.NaN;

    public float Disk { get; private set; } = float.NaN;

    public string? DiskSeries { get; private set; }

    public string? Mount => DiskSeries?[(DiskSeries.IndexOf('[') + 1)..^1];

    /// <summary>Bytes a second.</summary>
    public (float In, float Out) Rates { get; private set; } = (float.NaN, float.NaN);

    public InterfaceCount Listed { get; private init; }

    /// <summary>All that the host's page lists. A script may send counters and no list.</summary>
    public int Interfaces => Math.Max(Listed.All, _traffic.Interfaces);

    public string InterfacesText => Interfaces.Counted(Listed.Ports == Interfaces ? "port" : "interface");

    public string? BusiestSeries => _traffic.Busiest;

    /// <summary>Of the first check.</summary>
    public string? ResponseSeries { get; private set; }

    public int Checks { get; private set; }

    public int ChecksUp { get; private set; }

    /// <summary>Of the slowest check.</summary>
    public float ResponseMs { get; private set; } = float.NaN;

    public bool HasMachine => !float.IsNaN(Cpu) || !float.IsNaN(Memory) || !float.IsNaN(Disk);

    /// <summary>The series that says most about the host, for its sparkline.</summary>
    public string? Trend => this switch
    {
        { Cpu: not float.NaN } => CpuSeries,
        { _traffic.Busiest: { } busiest } => busiest,
        { ResponseSeries: { } response } => response,
        { Memory: not float.NaN } => MemorySeries,
        _ => null,
    };

    /// <summary>It runs for every report, so most samples cost a look at their first letter and one comparison.</summary>
    public static KeyMetrics Of(Report report, KeyMetrics? previous)
    {
        var metrics = new KeyMetrics
        {
            Time = report.Time.ToUnixTimeMilliseconds(),
            Listed = report.Interfaces,
            _traffic = new(report.Boot),
        };
        foreach (ref readonly var sample in report.Samples.AsSpan())
        {
            if (sample.Value.IsKnown)
            {
                metrics.Take(sample);
            }
        }

        metrics.Rates = previous is not null && metrics.Time - previous.Time <= report.Heartbeat.TotalMilliseconds
            ? metrics.RatesSince(previous)
            : metrics._traffic.FirstRates;
        return metrics;
    }

    public (float In, float Out) RatesSince(KeyMetrics previous) =>
        Time == previous.Time ? previous.Rates : _traffic.RatesSince(previous._traffic, (Time - previous.Time) / 1000.0);

    public KeyMetrics WithRates((float In, float Out) rates)
    {
        var copy = (KeyMetrics)MemberwiseClone();
        copy.Rates = rates;
        return copy;
    }

    public KeyMetrics WithChecksOf(KeyMetrics other)
    {
        var copy = (KeyMetrics)MemberwiseClone();
        (copy.Checks, copy.ChecksUp) = (Checks + other.Checks, ChecksUp + other.ChecksUp);
        copy.ResponseMs = float.MaxNumber(ResponseMs, other.ResponseMs);
        return copy;
    }

    /// <summary>With the CPU, the memory and each disk of an older report, where this one lacks them.</summary>
    public KeyMetrics WithMachineOf(KeyMetrics older)
    {
        var copy = (KeyMetrics)MemberwiseClone();
        (copy.Cpu, copy.Memory) = (float.IsNaN(Cpu) ? older.Cpu : Cpu, float.IsNaN(Memory) ? older.Memory : Memory);
        copy._disks = [.. _disks ?? []];
        foreach (var (series, percent) in older._disks?.ExceptBy(_disks?.Select(Name) ?? [], Name) ?? [])
        {
            copy.TakeDisk(series, percent);
        }

        return copy;

        static string Name((string Series, float) disk) => disk.Series;
    }

    /// <summary>In the unit of the host's graphs: bits for a device that is polled by SNMP, and otherwise bytes.</summary>
    public string FormatRate(float bytesPerSecond) => BusiestSeries is ['s', ..]
        ? Units.Format(bytesPerSecond * 8.0, "bit/s")
        : Units.Format(bytesPerSecond, "B/s");

    private static bool Starts(ReadOnlySpan<char> name, string prefix) => name.StartsWith(prefix, StringComparison.Ordinal);

    private static float In(string unit, Sample sample) => (float)(
        sample.Unit is not null && UnitConversion.Between(sample.Unit, unit) is { } conversion
            ? conversion.Apply(sample.Value.Real)
            : sample.Value.Real);

    private void Take(in Sample sample)
    {
        var name = sample.Name;
        if (sample.Value.Places == SampleValue.DoubleForm && !float.IsFinite((float)sample.Value.Real))
        {
            return;
        }

        switch (name[0])
        {
            case 'c' when name == CpuSeries: Cpu = In("%", sample); break;
            case 'm' when name == MemorySeries: Memory = In("%", sample); break;
            case 'n' or 's': _traffic.Take(sample); break;
            case 'd' when (Starts(name, DiskPrefix) || Starts(name, PoolPrefix)) && name[^1] == ']':
                TakeDisk(name, In("%", sample));
                break;
            case 'd' when Starts(name, "dns."):
            case 'h' when Starts(name, "http."):
            case 'p' when Starts(name, "ping.") || Starts(name, "process."):
            case 't' when Starts(name, "tcp.") || Starts(name, "tls."):
                TakeCheck(name, sample);
                break;
        }
    }

    private void TakeDisk(string name, float percent)
    {
        (_disks ??= []).Add((name, percent));
        if (!(percent <= Disk))
        {
            (Disk, DiskSeries) = (percent, name);
        }
    }

    private void TakeCheck(string name, Sample sample)
    {
        var measure = name.AsSpan(name.IndexOf('.') + 1);
        if (Starts(measure, "up["))
        {
            (Checks, ChecksUp) = (Checks + 1, ChecksUp + (sample.Value.Real > 0 ? 1 : 0));
        }
        else if (Starts(measure, "response-ms["))
        {
            (ResponseMs, ResponseSeries) = (float.MaxNumber(ResponseMs, In("ms", sample)), ResponseSeries ?? name);
        }
    }
}
