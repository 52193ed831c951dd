using SkiaSharp;

namespace Argus.Head.Charts.Drawing;

/// <summary>A chart's colours: its theme's, unless its options name others.</summary>
internal sealed record Palette(SKColor Back, SKColor Text, SKColor Muted, SKColor MajorGrid, SKColor MinorGrid, SKColor Axis)
{
    // After Okabe and Ito, whose hues stay apart under every common colour blindness. Their yellow is too pale for white.
    private static readonly uint[] OnLight =
        [0xFF0072B2, 0xFFE69F00, 0xFF009E73, 0xFFD55E00, 0xFF56B4E9, 0xFFCC79A7, 0xFF332288, 0xFF777777];
    private static readonly uint[] OnDark =
        [0xFF56B4E9, 0xFFE69F00, 0xFF1FBF92, 0xFFF0703A, 0xFF5B7FE8, 0xFFD98FB9, 0xFFF0E442, 0xFFB0B0B0];

    private static readonly Palette Light = new(0xFFFFFFFF, 0xFF1F2328, 0xFF616A75, 0xFFE8EBEF, 0xFFF4F6F8, 0xFFB9C0C9);
    private static readonly Palette Dark =
        new(0xFF181C22, 0xFFE6EDF3, 0xFF9AA4B0, 0xFF272E38, 0xFF1E242D, 0xFF4A535F) { Lines = OnDark, Alert = 0xFFFF9478 };

    public SKColor Alert { get; private init; } = 0xFFB42D0E;

    public SKColor? Canvas { get; private init; }

    public SKColor? Frame { get; private init; }

    private uint[] Lines { get; init; } = OnLight;

    public static Palette Of(Chart chart)
    {
        // A background of the user's own decides which text and lines can be read on it.
        var chosen = chart.Options.Colors;
        var isDark = chosen.Back is { } back and >= 0x80000000 ? IsDark(back) : chart.Theme == GraphTheme.Dark;
        var theme = isDark ? Dark : Light;
        return theme with
        {
            Back = chosen.Back ?? theme.Back,
            Text = chosen.Font ?? theme.Text,
            Muted = chosen.Font ?? theme.Muted,
            MajorGrid = chosen.MajorGrid ?? chosen.MinorGrid ?? theme.MajorGrid,
            MinorGrid = chosen.MinorGrid ?? theme.MinorGrid,
            Canvas = chosen.Canvas,
            Frame = chosen.Frame,
        };
    }

    public SKColor ColorOf(int line) => Lines[line % Lines.Length];

    /// <summary>Lines that have to share a colour differ in their pattern.</summary>
    public ScottPlot.LinePattern PatternOf(int line) => (line / Lines.Length) switch
    {
        0 => ScottPlot.LinePattern.Solid,
        1 => new([5, 3], 0, "dashed"),
        _ => new([1.5f, 2.5f], 0, "dotted"),
    };

    private static bool IsDark(SKColor color) => 0.299 * color.Red + 0.587 * color.Green + 0.114 * color.Blue < 128;
}
