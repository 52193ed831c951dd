using System.Collections.Concurrent;
using System.Xml;
using Argus.Head.Charts.Settings;
using Argus.Head.Platform.Bundled;
using SkiaSharp;
using SkiaSharp.HarfBuzz;

namespace Argus.Head.Charts.Drawing;

/// <summary>Measures and draws text in the bundled font, and in installed ones where that lacks a character.</summary>
internal sealed class Typesetter : IDisposable
{
    private const int MaxLength = 400;

    private readonly SKTypeface _regular = Load("DejaVuSans.ttf");
    private readonly SKTypeface _bold = Load("DejaVuSans-Bold.ttf");
    private readonly ConcurrentDictionary<int, SKTypeface?> _fallbacks = [];

    // Skia's own search by character finds nothing without fontconfig.
    private readonly Lazy<SKTypeface[]> _installed = new(() =>
        [.. SKFontManager.Default.FontFamilies.Select(family => SKFontManager.Default.MatchFamily(family)).OfType<SKTypeface>()]);

    public float Measure(string text, GraphFont font) => Runs(text, font).Sum(run =>
    {
        // A browser may have the character that no font here has.
        using var sized = Sized(run.Face, font);
        return run.IsMissing ? run.Text.EnumerateRunes().Count() * font.Size * 1.1f : sized.MeasureText(run.Text);
    });

    /// <summary>One line that XML can hold, without its middle if too wide: names often differ only at their ends.</summary>
    public string Fit(string text, GraphFont font, float width)
    {
        text = string.Concat(text.Shortened(MaxLength).OneLine().EnumerateRunes()
            .Select(rune => rune.IsBmp && !XmlConvert.IsXmlChar((char)rune.Value) ? Rune.ReplacementChar : rune));
        var whole = Measure(text, font);
        if (whole <= width)
        {
            return text;
        }

        var starts = StringInfo.ParseCombiningCharacters(text);
        for (var kept = Math.Min((int)(starts.Length * width / whole), starts.Length - 1); kept >= 2; kept--)
        {
            var shorter = $"{text[..starts[kept - kept / 2]]}…{text[starts[^(kept / 2)]..]}";
            if (Measure(shorter, font) <= width)
            {
                return shorter;
            }
        }

        return "";
    }

    public void Draw(SKCanvas canvas, Caption caption, bool isAntialiased)
    {
        using var paint = new SKPaint { Color = caption.Color, IsAntialias = isAntialiased };
        using var restore = new SKAutoCanvasRestore(canvas);
        canvas.Translate(caption.X, caption.Y);
        canvas.RotateDegrees(caption.IsUpright ? -90 : 0);
        var x = caption.Align switch
        {
            SKTextAlign.Left => 0,
            SKTextAlign.Center => -Measure(caption.Text, caption.Font) / 2,
            _ => -Measure(caption.Text, caption.Font),
        };
        foreach (var run in Runs(caption.Text, caption.Font))
        {
            using var font = Sized(run.Face, caption.Font);
            font.Edging = isAntialiased ? SKFontEdging.Antialias : SKFontEdging.Alias;
            if (run.NeedsShaping)
            {
                using var shaper = new SKShaper(run.Face);
                canvas.DrawShapedText(shaper, run.Text, x, 0, SKTextAlign.Left, font, paint);
                x += shaper.Shape(run.Text, font).Width;
            }
            else
            {
                canvas.DrawText(run.Text, x, 0, font, paint);
                x += font.MeasureText(run.Text);
            }
        }
    }

    public void Dispose()
    {
        _regular.Dispose();
        _bold.Dispose();
    }

    private static SKTypeface Load(string file)
    {
        using var stream = BundledFiles.Open("files/fonts/" + file)!;
        using var data = SKData.Create(stream);
        return SKTypeface.FromData(data);
    }

    private static SKFont Sized(SKTypeface face, GraphFont font) => new(face, font.Size, skewX: font.IsItalic ? -0.2f : 0)
    {
        Subpixel = true,
        LinearMetrics = true,
        Hinting = SKFontHinting.Slight,
    };

    private static bool Has(SKTypeface face, int character)
    {
        using var font = new SKFont(face);
        return font.ContainsGlyph(character);
    }

    private List<Run> Runs(string text, GraphFont font)
    {
        var bundled = font.IsBold ? _bold : _regular;
        if (Ascii.IsValid(text))
        {
            return [new(text, bundled, IsMissing: false, NeedsShaping: false)];
        }

        List<Run> runs = [];
        foreach (var rune in text.EnumerateRunes())
        {
            var face = rune.IsAscii || Has(bundled, rune.Value) ? bundled : _fallbacks.GetOrAdd(rune.Value, FindInstalled);
            // From Hebrew to Khmer, letters join, reorder or run from right to left.
            var next = new Run(rune.ToString(), face ?? bundled, face is null, rune.Value is >= 0x590 and < 0x1800);
            if (runs is [.., var last] && (last == next with { Text = last.Text } || (last.NeedsShaping && rune.Value == ' ')))
            {
                runs[^1] = last with { Text = last.Text + next.Text };
            }
            else
            {
                runs.Add(next);
            }
        }

        return runs;
    }

    private SKTypeface? FindInstalled(int character) =>
        _installed.Value.Prepend(_regular).FirstOrDefault(face => Has(face, character));

    private readonly record struct Run(string Text, SKTypeface Face, bool IsMissing, bool NeedsShaping);
}
