namespace Argus.Head.Site.Tables;

/// <summary>Filters, sorts and cuts a list in memory that is too long to print whole. Keys are the headings' data-sort.</summary>
/// <param name="wordsOf">What the filter looks in.</param>
internal sealed class RowList<T>(Table table, Func<T, string> wordsOf)
{
    private readonly Dictionary<string, (Func<T, CellValue> Value, SortOrder Usual)> _columns =
        new(StringComparer.OrdinalIgnoreCase);

    public RowList<T> Text(string key, Func<T, string?> value) => With(key, row => new(value(row) ?? "", null), SortOrder.Asc);

    /// <param name="value">Null or NaN for unknown.</param>
    /// <param name="usual">As the heading says.</param>
    public RowList<T> Number(string key, Func<T, double?> value, SortOrder usual = SortOrder.Desc) =>
        With(key, row => new("", value(row) is { } number && !double.IsNaN(number) ? number : null), usual);

    /// <param name="usually">The key to sort by unless the URL names one. Without it the rows stay in their order.</param>
    /// <returns>The rows to print, and the table to print them in.</returns>
    public (List<T> Rows, Table Table) Page(HttpRequest request, IEnumerable<T> all, string? usually = null)
    {
        var address = new TableAddress(request, table);
        var words = address.Words;
        List<T> rows = [.. words is [] ? all : all.Where(row => TableAddress.HasAll(wordsOf(row), words))];
        var paging = address.PagingOf(rows.Count);
        var sorted = address.Sort is { } key && _columns.TryGetValue(key, out var column)
            ? RowOrder.Sort(rows, column.Value, address.Order ?? column.Usual)
            : usually is null ? rows : RowOrder.Sort(rows, _columns[usually].Value, _columns[usually].Usual);
        return ([.. paging.Slice(sorted)], table with { Paging = paging, HasFilter = true });
    }

    private RowList<T> With(string key, Func<T, CellValue> value, SortOrder usual)
    {
        _columns[key] = (value, usual);
        return this;
    }
}
