using Argus.Head.Charts.Settings;
using SkiaSharp;

namespace Argus.Head.Charts.Drawing;

/// <param name="Y">Of the baseline.</param>
internal sealed record Caption(string Text, float X, float Y, GraphFont Font, SKColor Color, SKTextAlign Align = SKTextAlign.Left)
{
    /// <summary>It reads from bottom to top.</summary>
    public bool IsUpright { get; init; }
}
