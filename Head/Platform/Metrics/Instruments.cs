using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace Argus.Head.Platform.Metrics;

/// <summary>
/// Makes the instruments that <see cref="MetricsListener"/> understands. Each has its Prometheus name, and at most one label.
/// </summary>
internal static class Instruments
{
    private static readonly InstrumentAdvice<double> Seconds = new()
    {
        HistogramBucketBoundaries = [0.0001, 0.00025, 0.001, 0.0025, 0.01, 0.025, 0.1, 0.25, 1, 2.5, 10, 30],
    };

    public static Meter HeadMeter(this IMeterFactory meters) => meters.Create("Argus.Head");

    /// <summary>It is shown from the start, since Prometheus sees no increase in a counter that first appears at 1.</summary>
    public static Counter<long> Counter(this IMeterFactory meters, string name, string help)
    {
        var counter = meters.HeadMeter().CreateCounter<long>(name, description: help);
        counter.Add(0);
        return counter;
    }

    /// <inheritdoc cref="Counter(IMeterFactory, string, string)"/>
    public static Counter<long> Counter(this IMeterFactory meters, string name, string help, string label, List<string> values)
    {
        var counter = meters.HeadMeter().CreateCounter<long>(name, description: help);
        values.ForEach(value => counter.Add(0, new KeyValuePair<string, object?>(label, value)));
        return counter;
    }

    public static Histogram<double> Durations(this IMeterFactory meters, string name, string help) =>
        meters.HeadMeter().CreateHistogram(name, "s", help, advice: Seconds);

    /// <summary>Records the time until the result is disposed.</summary>
    public static Timing Time(this Histogram<double> durations) => new(durations, Stopwatch.GetTimestamp());

    internal readonly struct Timing(Histogram<double> durations, long started) : IDisposable
    {
        public void Dispose() => durations.Record(Stopwatch.GetElapsedTime(started).TotalSeconds);
    }
}
