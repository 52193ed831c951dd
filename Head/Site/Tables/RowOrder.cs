using AngleSharp.Dom;

namespace Argus.Head.Site.Tables;

/// <summary>Sorts printed rows by the values of one column.</summary>
internal static class RowOrder
{
    /// <summary>The largest, latest or worst first, and names from A to Z.</summary>
    public static SortOrder Usual(Column column, IEnumerable<IElement> rows) => column.StatedOrder
        ?? (rows.Select(column.CellIn).Any(cell => cell?.QuerySelector("time, .status, meter") is not null)
            ? SortOrder.Desc
            : SortOrder.Asc);

    /// <summary>In either order, unknown values come last and equal ones stay as they were printed.</summary>
    public static List<IElement> Sort(List<IElement> rows, Column column, SortOrder order)
    {
        var cells = rows.ConvertAll(row => (Row: row, Value: CellValue.Of(column.CellIn(row))));
        var known = cells.OrderBy(cell => cell.Value.IsUnknown).ThenBy(cell => cell.Value.Number is null);
        var sorted = order == SortOrder.Asc
            ? known.ThenBy(cell => cell.Value.Number).ThenBy(cell => Name(cell.Value), NaturalOrder.Instance)
            : known.ThenByDescending(cell => cell.Value.Number).ThenByDescending(cell => Name(cell.Value), NaturalOrder.Instance);
        return [.. sorted.Select(cell => cell.Row)];

        static string Name(CellValue value) => value.IsUnknown ? "" : value.Text;
    }
}
