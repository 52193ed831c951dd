using AngleSharp.Dom;

namespace Argus.Head.Site.Tables;

/// <summary>What a cell is sorted by.</summary>
/// <param name="Number">Null for a cell that is only text.</param>
internal readonly record struct CellValue(string Text, double? Number)
{
    private static readonly string[] Urgencies =
        ["ok", "cleared", "idle", "info", "pending", "warning", "stale", "firing", "alarm"];

    public bool IsUnknown => Number is null && Text is "" or Units.Unknown or "unknown" or "never" or "NaN";

    /// <summary>Its data-value, or else its time, its status or its text.</summary>
    public static CellValue Of(IElement? cell)
    {
        if (cell?.GetAttribute("data-value") is { } stated)
        {
            var isNumber = double.TryParse(stated, CultureInfo.InvariantCulture, out var number) && !double.IsNaN(number);
            return new(stated, isNumber ? number : null);
        }

        var text = cell is null ? "" : TextOf(cell);
        return new(text, cell?.FirstElementChild switch
        {
            { LocalName: "time" } time when DateTimeOffset.TryParse(
                time.GetAttribute("datetime"), CultureInfo.InvariantCulture, out var instant) => instant.ToUnixTimeMilliseconds(),
            { ClassList: var classes } when classes.Contains("status") => Array.FindLastIndex(Urgencies, classes.Contains),
            _ => PrintedNumber.Read(text),
        });
    }

    /// <summary>The words that a reader sees, without those of the forms that a row offers.</summary>
    public static string TextOf(INode node)
    {
        var text = new StringBuilder();
        Collect(node, text);
        return string.Join(' ', text.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }

    private static void Collect(INode node, StringBuilder text)
    {
        foreach (var child in node.ChildNodes)
        {
            if (child is IText words)
            {
                text.Append(words.Data);
            }
            else if (child is IElement { LocalName: not ("form" or "svg") } element)
            {
                var gap = element.LocalName is "td" or "th" or "div" or "p" or "br" or "li" ? " " : "";
                Collect(element, text.Append(gap));
                text.Append(gap);
            }
        }
    }
}
