using Argus.Head.Charts.Settings;
using Argus.Head.Fleet.Series;

namespace Argus.Head.Charts.Drawing;

/// <summary>All that an image shows.</summary>
/// <param name="From">Unix seconds, before <paramref name="To"/>.</param>
internal sealed record Chart(string Title, long From, long To, GraphSize Size, IReadOnlyList<ChartLine> Lines)
{
    /// <summary>Whose data this is.</summary>
    public string? Source { get; init; }

    public IReadOnlyList<GraphMark> Marks { get; init; } = [];

    /// <summary>Where a mark that has not ended stops, in Unix seconds.</summary>
    public long Now { get; init; } = long.MaxValue;

    public GraphTheme Theme { get; init; }

    public TimeZoneInfo Zone { get; init; } = TimeZoneInfo.Utc;

    public GraphOptions Options { get; init; } = GraphOptions.Default;

    /// <summary>The lines are filled and lie on each other, the first at the bottom.</summary>
    public bool IsStacked { get; init; }

    /// <summary>Data for the newest row is still on its way, so the legend leaves that row's value out.</summary>
    public bool IsLastIncomplete { get; init; }

    /// <summary>The unit of the value axis: none unless all lines agree.</summary>
    public string? Unit => Lines.Select(line => line.Unit).Distinct().ToList() is [var shared] ? shared : null;

    /// <summary>The lines at the heights where they are drawn.</summary>
    public IReadOnlyList<ChartLine> Plotted() => IsStacked ? Stack.Of(Lines) : Lines;
}

internal sealed record ChartLine(string Label, string? Unit, SeriesRows Rows)
{
    public string Host { get; init; } = "";

    public string Series { get; init; } = "";

    /// <summary>Of the known rows; NaN if there are none.</summary>
    public LineSummary Summary { get; } = LineSummary.Of(Rows, 0, Rows.Count);
}
