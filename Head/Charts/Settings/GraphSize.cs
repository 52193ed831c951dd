namespace Argus.Head.Charts.Settings;

/// <summary>The size of a whole image, in pixels.</summary>
internal readonly record struct GraphSize(int Width, int Height)
{
    public const int MinWidth = 100;
    public const int MinHeight = 40;
    public const int LegendRowHeight = 17;

    /// <summary>A size meant for one line, grown so that the legend of more lines takes nothing from the plot.</summary>
    public GraphSize ForLines(int count, LimitSettings limits) =>
        this with { Height = Math.Min(Height + Math.Max(count - 1, 0) * LegendRowHeight, limits[Limit.GraphHeight]) };
}
