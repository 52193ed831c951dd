using System.Text.RegularExpressions;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;

namespace Argus.Head.Site.Tables;

/// <summary>A column of a printed table.</summary>
/// <param name="Key">Its name in the URL; null if it cannot be sorted by.</param>
internal sealed partial record Column(int Index, IElement Heading, string Label, string? Key)
{
    /// <summary>The order in which the view has printed the rows, if that is by this column.</summary>
    public SortOrder? PrintedOrder { get; } = Heading.GetAttribute("aria-sort") switch
    {
        "ascending" => SortOrder.Asc,
        "descending" => SortOrder.Desc,
        _ => null,
    };

    /// <summary>The order that the first click gives, where the heading says.</summary>
    public SortOrder? StatedOrder => Heading.GetAttribute("data-order") switch
    {
        "asc" => SortOrder.Asc,
        "desc" => SortOrder.Desc,
        _ => Heading.ClassList.Contains("number") ? SortOrder.Desc : null,
    };

    /// <param name="areAllSortable">Otherwise only those with data-sort are.</param>
    public static List<Column> Of(IHtmlTableElement table, bool areAllSortable)
    {
        var (columns, keys, index) = (new List<Column>(), new HashSet<string>(), 0);
        foreach (var heading in table.Head?.Rows is [.., var last] ? last.Cells.AsEnumerable() : [])
        {
            var label = CellValue.TextOf(heading);
            var key = heading.GetAttribute("data-sort") ?? (areAllSortable && label is not "" ? Slug(label) : "none");
            var isSortable = key != "none" && heading.QuerySelector("a") is null;
            columns.Add(new(index, heading, label, !isSortable ? null : keys.Add(key) ? key : $"{key}-{index}"));
            index += Math.Max(heading.ColumnSpan, 1);
        }

        return columns;
    }

    public static string Slug(string text) =>
        NoWord().Replace(text.Shortened(40).ToLowerInvariant(), "-").Trim('-') is { Length: > 0 } slug ? slug : "x";

    /// <summary>Null where the row is too short, or the cell is one that spans columns.</summary>
    public IHtmlTableCellElement? CellIn(IElement row)
    {
        var index = 0;
        for (var each = row.FirstElementChild; each is not null && index <= Index; each = each.NextElementSibling)
        {
            if (each is IHtmlTableCellElement cell)
            {
                if (index == Index)
                {
                    return cell.ColumnSpan > 1 ? null : cell;
                }

                index += Math.Max(cell.ColumnSpan, 1);
            }
        }

        return null;
    }

    [GeneratedRegex("[^a-z0-9]+")]
    private static partial Regex NoWord();
}
