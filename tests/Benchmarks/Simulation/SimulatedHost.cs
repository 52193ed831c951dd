using System.Text;

namespace Argus.Benchmarks.Simulation;

/// <summary>Makes reports in the order of their times, shaped as an Eye's are.</summary>
internal abstract class SimulatedHost(string name, int seed)
{
    private readonly Dictionary<string, double> _counters = [];
    private readonly Random _random = new(seed);
    private double _wander;
    private int _seconds;

    /// <summary>Around 1: higher in the afternoon, lower at night and at weekends, and never smooth.</summary>
    protected double Activity { get; private set; }

    /// <param name="seconds">Since the report before.</param>
    public string Report(DateTimeOffset time, int seconds, bool isReplay)
    {
        var daytime = -Math.Cos((time.UtcDateTime.TimeOfDay.TotalHours - 3 - seed % 3) / 12 * Math.PI);
        _wander = _wander * 0.9 + (_random.NextDouble() - 0.5) * 0.14 + (_random.Next(150) == 0 ? 0.5 : 0);
        Activity = Math.Max(
            0.1, (1 + 0.45 * daytime) * (time.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday ? 0.7 : 1) + _wander);
        _seconds = seconds;
        return new StringBuilder($"<arg:report xmlns:arg='urn:argus:report:1' host='{name}' time='{time.ToUnixTimeSeconds()}' "
            + $"heartbeat='{seconds * 3}' ")
            .Append(isReplay ? "replay='true' " : "").Append(Attributes(time)).Append('>').Append(Probes(time))
            .Append("</arg:report>").ToString();
    }

    protected static string Probe(string probe, params string[] content) =>
        $"<arg:probe name='{probe}'>{string.Concat(content)}</arg:probe>";

    protected static string Gauge(string element, string series, string unit, string graph, double value) =>
        $"<{element} arg:datasource='{series}' arg:unit='{unit}' arg:graph='{graph}'>{Math.Round(value, 2)}</{element}>";

    protected abstract string Attributes(DateTimeOffset time);

    protected abstract string Probes(DateTimeOffset time);

    /// <summary>A factor within <paramref name="spread"/> of 1.</summary>
    protected double Noise(double spread = 0.1) => 1 + (_random.NextDouble() * 2 - 1) * spread;

    protected string Counter(string element, string series, string unit, string graph, double rate)
    {
        var total = _counters[series] = _counters.GetValueOrDefault(series) + rate * _seconds;
        return $"<{element} arg:datasource='{series}' arg:datasourcedef='COUNTER' arg:unit='{unit}' "
            + $"arg:graph='{graph}'>{(ulong)total}</{element}>";
    }
}
