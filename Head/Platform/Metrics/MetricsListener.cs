using System.Collections.Concurrent;
using System.Diagnostics.Metrics;

namespace Argus.Head.Platform.Metrics;

/// <param name="Suffix">Tells the parts of a histogram apart: _bucket, _sum or _count.</param>
internal sealed record MetricSample(Instrument Instrument, double Value, (string Name, string Value)? Label, string Suffix = "");

/// <summary>Adds up the measurements of this Head's instruments, and of no other Head's in the same process.</summary>
internal sealed class MetricsListener : IDisposable
{
    private readonly MeterListener _listener = new();
    private readonly ConcurrentDictionary<string, CounterTotals> _counters = [];
    private readonly ConcurrentDictionary<string, HistogramBuckets> _histograms = [];
    private readonly Lock _observing = new();
    private readonly List<MetricSample> _observed = [];

    public MetricsListener(IMeterFactory meters, TimeProvider time)
    {
        Started = time.GetUtcNow();
        var meter = meters.HeadMeter();
        _listener.InstrumentPublished = (instrument, listener) =>
        {
            if (instrument.Meter == meter)
            {
                listener.EnableMeasurementEvents(instrument, instrument switch
                {
                    Counter<long> counter => _counters.GetOrAdd(counter.Name, new CounterTotals(counter, time)),
                    Histogram<double> histogram => _histograms.GetOrAdd(histogram.Name, new HistogramBuckets(histogram)),
                    _ => null,
                });
            }
        };
        _listener.SetMeasurementEventCallback<long>((_, value, tags, state) => ((CounterTotals)state!).Add(value, LabelOf(tags)));
        _listener.SetMeasurementEventCallback<double>(Record);
        _listener.Start();
    }

    /// <summary>When the Head started, and so when every total was 0.</summary>
    public DateTimeOffset Started { get; }

    public CounterTotals Counter(string name) => _counters[name];

    /// <summary>Reads the gauges, and gives every sample by the name of its instrument.</summary>
    public ILookup<string, MetricSample> Collect()
    {
        lock (_observing)
        {
            _observed.Clear();
            _listener.RecordObservableInstruments();
            return _observed
                .Concat(_counters.Values.SelectMany(counter => counter.Samples))
                .Concat(_histograms.Values.SelectMany(histogram => histogram.Samples))
                .ToLookup(sample => sample.Instrument.Name);
        }
    }

    public void Dispose() => _listener.Dispose();

    private static (string Name, string Value)? LabelOf(ReadOnlySpan<KeyValuePair<string, object?>> tags) =>
        tags is [var (name, value)] ? (name, (string)value!) : null;

    private void Record(Instrument instrument, double value, ReadOnlySpan<KeyValuePair<string, object?>> tags, object? state)
    {
        if (state is HistogramBuckets buckets)
        {
            buckets.Add(value);
        }
        else
        {
            _observed.Add(new(instrument, value, LabelOf(tags)));
        }
    }
}
