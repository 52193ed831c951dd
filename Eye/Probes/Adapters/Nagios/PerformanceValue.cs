using System.Text.RegularExpressions;
using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Adapters.Nagios;

/// <summary>One <c>'label'=value[unit];warn;crit;min;max</c>, in seconds or bytes where it had a multiple of them.</summary>
internal sealed partial record PerformanceValue(
    string Label, decimal? Value, SeriesType Type, string? Unit, Threshold? Warning, Threshold? Critical, decimal? Min, decimal? Max)
{
    public static IEnumerable<PerformanceValue> ParseAll(string text, Remarks remarks)
    {
        foreach (Match item in Item().Matches(text))
        {
            var label = item.Groups["quoted"].Success ? item.Groups["quoted"].Value.Replace("''", "'") : item.Groups["bare"].Value;
            if (label.Trim().Length > 0 && Parse(label.Trim(), item.Groups["data"].Value) is { } value)
            {
                yield return value;
            }
            else
            {
                remarks.Add($"Left out performance data that is not label=number: {item.Value}");
            }
        }
    }

    private static PerformanceValue? Parse(string label, string data)
    {
        // The format has no thousands separators, so a comma is a decimal one, or trails an item.
        var fields = data.TrimEnd(',').Replace(',', '.').Split(';');
        var amount = Amount().Match(fields[0]);
        if (!amount.Success)
        {
            return null;
        }

        var written = amount.Groups["unit"].Value;
        var (unit, factor) = BaseUnit(written);
        decimal? Scaled(decimal? number) => Metric.Times(number, factor);
        string? Field(int index) => written.Length == 0 ? fields.ElementAtOrDefault(index) : fields.ElementAtOrDefault(index)?.Replace(written, "");
        return new(
            label,
            Scaled(Metric.Parse(amount.Groups["number"].Value)),
            written == "c" ? SeriesType.Counter : SeriesType.Gauge,
            unit,
            Threshold.FromNagios(Field(1))?.Map(Scaled),
            Threshold.FromNagios(Field(2))?.Map(Scaled),
            Scaled(Metric.Parse(Field(3))),
            Scaled(Metric.Parse(Field(4))));
    }

    // Some plug-ins choose the multiple by the size of the value, which must not make a series jump.
    private static (string? Unit, decimal Factor) BaseUnit(string unit) => unit switch
    {
        "" => (null, 1),
        "c" => ("per second", 1),
        "ms" => ("s", 1e-3m),
        "us" or "µs" => ("s", 1e-6m),
        "ns" => ("s", 1e-9m),
        "KB" or "kB" or "KiB" => ("B", 1L << 10),
        "MB" or "MiB" => ("B", 1L << 20),
        "GB" or "GiB" => ("B", 1L << 30),
        "TB" or "TiB" => ("B", 1L << 40),
        _ => (unit, 1),
    };

    // A bare label may hold spaces, as plug-ins often forget the quotes.
    [GeneratedRegex(@"(?:'(?<quoted>(?:[^'\n]|''){1,500})'|(?<bare>[^\s=][^=\n]{0,500}))=(?<data>\S*)|\S[^\n]*")]
    private static partial Regex Item();

    [GeneratedRegex(@"\A(?:(?<number>[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)|U|-?(?i:nan|inf)|\z)(?<unit>[\p{L}%°/]{0,20})\z")]
    private static partial Regex Amount();
}
