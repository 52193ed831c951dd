using System.Diagnostics.Metrics;
using Argus.Head.Platform.Metrics;

namespace Argus.Head.Operations.Prometheus;

internal enum MetricType
{
    Gauge,
    Counter,
    Histogram,
}

/// <summary>
/// Prometheus' text format. A family's samples follow its <see cref="Family"/> call. Names must be valid; label values may be any
/// text.
/// </summary>
internal sealed class PrometheusWriter(TextWriter output)
{
    public const string ContentType = "text/plain; version=0.0.4; charset=utf-8";

    public void Write(ILookup<string, MetricSample> families)
    {
        foreach (var family in families.OrderBy(family => family.Key, StringComparer.Ordinal))
        {
            var instrument = family.First().Instrument;
            var type = instrument switch
            {
                ObservableGauge<double> => MetricType.Gauge,
                Histogram<double> => MetricType.Histogram,
                _ => MetricType.Counter,
            };
            Family(family.Key, type, instrument.Description!);
            foreach (var sample in family)
            {
                Sample(family.Key + sample.Suffix, sample.Value, sample.Label is { } label ? [label] : []);
            }
        }
    }

    public void Family(string name, MetricType type, string help) =>
        output.Write($"# HELP {name} {Escaped(help)}\n# TYPE {name} {type.Word()}\n");

    public void Sample(string name, double value, IReadOnlyList<(string Name, string Value)> labels)
    {
        var pairs = string.Join(',', labels.Select(label => $"{label.Name}=\"{Escaped(label.Value).Replace("\"", "\\\"")}\""));
        var number = value switch
        {
            double.PositiveInfinity => "+Inf",
            double.NegativeInfinity => "-Inf",
            _ => $"{value}",
        };
        output.Write(labels.Count == 0 ? $"{name} {number}\n" : $"{name}{{{pairs}}} {number}\n");
    }

    private static string Escaped(string text) => text.Replace("\\", "\\\\").Replace("\n", "\\n");
}
