using AngleSharp.Dom;

namespace Argus.Head.Site.Tables;

/// <summary>Prepares a table for tables.css, which stacks each row's cells where the columns would not fit.</summary>
internal static class TableLayout
{
    // In rem, for a wide font. Too much only stacks a table a little early, while too little lets it stick out.
    private const double Letter = 0.53;
    private const double Padding = 1;
    private const double Meter = 6;
    private const int LongWord = 20;
    private const int WrappedText = 14;

    // 73 is what a card has on a page of full width.
    private static readonly int[] Widths = [15, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 73, 100];

    /// <summary>Labels the cells, and gives the class that says how wide the table needs to be.</summary>
    public static string Prepare(List<Column> columns, List<IElement> rows)
    {
        var needed = 0.0;
        foreach (var column in columns)
        {
            var widest = 0.85 * Letter * (LongestWord(column.Label) + 1);
            foreach (var cell in rows.Select(column.CellIn).OfType<IElement>())
            {
                widest = Math.Max(widest, Prepare(cell, column.Label));
            }

            needed += widest + Padding;
        }

        return $"needs-{Widths.FirstOrDefault(width => width >= needed, Widths[^1])}";
    }

    private static double Prepare(IElement cell, string label)
    {
        var text = CellValue.TextOf(cell);
        if (text is "" && cell.FirstElementChild is null)
        {
            cell.TextContent = "";
        }
        else if (cell.LocalName == "td" && label is not "" && !cell.HasAttribute("data-label"))
        {
            cell.SetAttribute("data-label", label);
        }

        var hasMeter = cell.Children.Any(child => child.LocalName == "meter");
        if (hasMeter || cell.ClassList.Contains("number") || cell.ClassList.Contains("name"))
        {
            var lines = cell.Children.Where(child => child.LocalName == "div")
                .Select(line => CellValue.TextOf(line).Length).ToList();
            return (hasMeter ? Meter : 0) + (Letter * lines.Append(text.Length - lines.Sum()).Max());
        }

        if (LongestWord(text) > LongWord)
        {
            cell.ClassList.Add("text");
        }

        var unbroken = cell.QuerySelectorAll("time, .status, .tag").Select(each => each.TextContent.Trim().Length + 2);
        var wrapped = cell.ClassList.Contains("text") ? WrappedText : LongestWord(text);
        return Letter * unbroken.Append(Math.Max(wrapped, Math.Min(text.Length, WrappedText))).Max();
    }

    private static int LongestWord(string text) => text.Split(' ').Max(word => word.Length);
}
