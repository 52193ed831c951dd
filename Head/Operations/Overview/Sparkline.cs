using Argus.Head.Fleet.Series;

namespace Argus.Head.Operations.Overview;

/// <summary>The last hour of one series as SVG paths. An unknown row breaks the line.</summary>
internal sealed record Sparkline(string Line, string Area, double Peak)
{
    public const int Width = 120;
    public const int Height = 24;

    private const int Seconds = 3600;

    public string? Unit { get; private init; }

    /// <summary>By the id of each host of a page. Null if nothing of the hour is known.</summary>
    public static async Task<Dictionary<long, Sparkline?>> ReadAsync(
        ISeriesStore store, IEnumerable<HostListRow> page, DateTimeOffset now, CancellationToken cancellation)
    {
        var end = now.ToUnixTimeSeconds();
        List<HostSeries> wanted = [.. page.Where(row => row.Summary.Trend is not null)
            .Select(row => new HostSeries(row.Host.Id, [row.Summary.Trend!]))];
        var read = await store.ReadAsync(
            wanted, new(end - Seconds, end, MaxRows: Width / 2 + 1, IncludeOpenRows: true), cancellation);
        return wanted.Zip(read).ToDictionary(each => each.First.HostId, each => Of(each.First.Names[0], each.Second[0]));
    }

    /// <param name="top">The least value at the top edge, so that percentages compare from row to row.</param>
    public static Sparkline? Of(double[] values, double top)
    {
        var peak = values.Aggregate(double.NaN, double.MaxNumber);
        var (line, area, scale) = (new StringBuilder(), new StringBuilder(), Math.Max(Math.Max(peak, top), double.Epsilon));
        for (var i = 0; i < values.Length; i++)
        {
            var first = i;
            var points = new StringBuilder();
            for (; i < values.Length && !double.IsNaN(values[i]); i++)
            {
                points.Append(
                    CultureInfo.InvariantCulture, $" {X(i)} {Height - 1 - Math.Max(values[i], 0) / scale * (Height - 2):0.#}");
            }

            if (i > first)
            {
                // With round caps, h0 makes a dot of a lone value.
                line.Append('M').Append(points).Append("h0");
                area.Append(CultureInfo.InvariantCulture, $"M{X(first)} {Height}{points}V{Height}z");
            }
        }

        return double.IsNaN(peak) ? null : new(line.ToString(), area.ToString(), peak);

        int X(int row) => values.Length == 1 ? Width : row * Width / (values.Length - 1);
    }

    private static Sparkline? Of(string series, SeriesRows rows)
    {
        var unit = series.Split('.')[0] switch
        {
            "cpu" or "memory" => "%",
            "network" => "B/s",
            "snmp" => "bit/s",
            _ => "ms",
        };
        return Of(rows.Average, top: unit == "%" ? 100 : 0) is { } drawn ? drawn with { Unit = unit } : null;
    }
}
