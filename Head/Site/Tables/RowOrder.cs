using AngleSharp.Dom;

namespace Argus.Head.Site.Tables;

/// <summary>Sorts rows by the values of one column.</summary>
internal static class RowOrder
{
    /// <summary>The largest, latest or worst first, and names from A to Z.</summary>
    public static SortOrder Usual(Column column, IEnumerable<IElement> rows) => column.StatedOrder
        ?? (rows.Select(column.CellIn).Any(cell => cell?.QuerySelector("time, .status, meter") is not null)
            ? SortOrder.Desc
            : SortOrder.Asc);

    /// <summary>In either order, unknown values come last and equal ones stay as they were printed.</summary>
    public static IEnumerable<T> Sort<T>(IEnumerable<T> rows, Func<T, CellValue> valueOf, SortOrder order)
    {
        var sign = order == SortOrder.Asc ? 1 : -1;
        return rows.OrderBy(valueOf, Comparer<CellValue>.Create((x, y) => (Kind(x), Kind(y)) switch
        {
            var (left, right) when left != right => left - right,
            (2, _) => 0,
            _ => sign * (Nullable.Compare(x.Number, y.Number) is not 0 and var byNumber
                ? byNumber
                : NaturalOrder.Instance.Compare(x.Text, y.Text)),
        }));

        static int Kind(CellValue value) => value.Number is not null ? 0 : value.IsUnknown ? 2 : 1;
    }
}
