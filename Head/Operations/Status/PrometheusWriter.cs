using System.Globalization;
using Argus.Head.Platform.Text;

namespace Argus.Head.Operations.Status;

internal enum MetricType
{
    Gauge,
    Counter,
}

/// <summary>
/// Prometheus' text format. A family's samples follow its <see cref="Family"/> call. Names must be valid; label values may be any
/// text.
/// </summary>
internal sealed class PrometheusWriter(TextWriter output)
{
    public const string ContentType = "text/plain; version=0.0.4; charset=utf-8";

    private string _family = "";

    public PrometheusWriter Family(string name, MetricType type, string help)
    {
        _family = name;
        output.Write($"# HELP {name} {Escaped(help)}\n# TYPE {name} {type.Word()}\n");
        return this;
    }

    /// <param name="known">Null leaves the sample out.</param>
    public PrometheusWriter Sample(double? known, params IReadOnlyList<(string Name, string Value)> labels)
    {
        if (known is not { } value)
        {
            return this;
        }

        var pairs = string.Join(',', labels.Select(label => $"{label.Name}=\"{Escaped(label.Value).Replace("\"", "\\\"")}\""));
        var number = double.IsInfinity(value) ? (value > 0 ? "+Inf" : "-Inf") : value.ToString(CultureInfo.InvariantCulture);
        output.Write(labels.Count == 0 ? $"{_family} {number}\n" : $"{_family}{{{pairs}}} {number}\n");
        return this;
    }

    private static string Escaped(string text) => text.Replace("\\", "\\\\").Replace("\n", "\\n");
}
