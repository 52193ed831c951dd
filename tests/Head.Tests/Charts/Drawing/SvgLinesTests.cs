using System.Xml.Linq;
using Argus.Head.Charts.Drawing;
using SkiaSharp;
using static Argus.Head.Tests.Charts.Drawing.SampleCharts;

namespace Argus.Head.Tests.Charts.Drawing;

public sealed class SvgLinesTests
{
    private readonly Random _random = new(1);

    [Fact]
    public void Bands_lines_and_dots_look_as_they_do_in_a_PNG()
    {
        // Enough lines for dashes and dots, each with gaps and a lone row.
        var lines = Enumerable.Range(0, 18).Select(line => Line($"{line}", null,
            [.. Enumerable.Range(0, 1440)
                .Select(row => row is > 400 and < 500 and not 450 ? double.NaN : line * 3 + _random.NextDouble() * 2)]));
        using var type = new Typesetter();
        var layout = new ChartRenderer(type).Arrange(Of([.. lines]) with { Size = new(600, 900) });

        var plotted = Pixels(canvas => DataPlot.Draw(canvas, layout));
        var written = Pixels(canvas => Draw(canvas, SvgLines.Of(layout)));

        Assert.InRange(plotted.Count(pixel => pixel.Alpha > 0), 10_000, plotted.Length);

        // Edges may be smoothed a little differently. The dots alone have over 300 pixels.
        Assert.InRange(plotted.Zip(written).Count(pair => Differ(pair.First, pair.Second)), 0, 100);
    }

    private static bool Differ(SKColor one, SKColor other) =>
        Math.Abs(one.Alpha - other.Alpha) > 40 || (one.Alpha > 200 && Math.Abs(one.Red - other.Red) > 40);

    private static SKColor[] Pixels(Action<SKCanvas> draw)
    {
        using var bitmap = new SKBitmap(600, 900);
        using var canvas = new SKCanvas(bitmap);
        canvas.Clear();
        draw(canvas);
        return bitmap.Pixels;
    }

    private static void Draw(SKCanvas canvas, XElement[] svg)
    {
        var group = svg[1].Elements().Single();
        var scale = SKMatrix.CreateScale(0.125f, 0.125f);
        Assert.Equal("scale(0.125)", (string?)group.Attribute("transform"));
        foreach (var shape in group.Elements())
        {
            var (stroke, dashes) = ((string?)shape.Attribute("stroke"), (string?)shape.Attribute("stroke-dasharray"));
            using var paint = new SKPaint
            {
                IsAntialias = true,
                Color = SKColor.Parse(stroke ?? (string)shape.Attribute("fill")!)
                    .WithAlpha((byte)(((float?)shape.Attribute("fill-opacity") ?? 1) * 255)),
                IsStroke = stroke is not null,
                StrokeWidth = (float)group.Attribute("stroke-width")! / 8,
                StrokeJoin = Enum.Parse<SKStrokeJoin>((string)group.Attribute("stroke-linejoin")!, ignoreCase: true),
                PathEffect = dashes is null
                    ? null
                    : SKPathEffect.CreateDash([.. dashes.Split(' ').Select(length => float.Parse(length) / 8)], 0),
            };
            using var path = SKPath.ParseSvgPathData((string?)shape.Attribute("d") ?? "");
            if (shape.Name.LocalName == "circle")
            {
                path.AddCircle((float)shape.Attribute("cx")!, (float)shape.Attribute("cy")!, (float)shape.Attribute("r")!);
            }

            path.Transform(scale);
            canvas.DrawPath(path, paint);
        }
    }
}
