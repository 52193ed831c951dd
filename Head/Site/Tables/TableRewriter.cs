using AngleSharp.Dom;
using AngleSharp.Html.Dom;

namespace Argus.Head.Site.Tables;

/// <summary>Turns a plain table into one that is filtered, sorted and paged as the URL asks, and that has the controls.</summary>
internal sealed class TableRewriter(HttpRequest request, Table table, IHtmlTableElement element)
{
    /// <summary>A shorter table is read at a glance, so it gets no filter.</summary>
    private const int RowsForFilter = 11;

    private readonly TableAddress _address = new(request, table);
    private readonly List<IElement> _rows = [.. element.Bodies.SelectMany(body => body.Children)];

    public void Rewrite()
    {
        // Rows that belong together are not torn apart.
        var isFixed = element.Bodies.Length > 1 || element.HasAttribute("data-fixed")
            || _rows.Exists(row => row.Children.Any(cell => cell.HasAttribute("rowspan")));
        var isWhole = table.Paging is null && !isFixed;
        var columns = Column.Of(element, areAllSortable: isWhole && _rows.Count > 1)
            .ConvertAll(column => table.IsExcerpt ? column with { Key = null } : column);
        var (sorted, order) = Sorting(columns);
        var matching = isWhole ? Matching() : _rows;
        var paging = table.Paging
            ?? (isWhole ? _address.PagingOf(matching.Count) : new(1, Math.Max(_rows.Count, 1), _rows.Count));
        var shown = isWhole ? Show(matching, sorted, order, paging) : _rows;
        foreach (var column in columns)
        {
            MarkHeading(column, column == sorted ? order : null);
        }

        var box = element.Owner!.CreateElement("div");
        box.Id = table.Id;
        box.ClassName = table.Stacks ? $"table {TableLayout.Prepare(columns, shown)}" : "table";
        box.InnerHtml = Above(isWhole) + (_rows.Count > 1 && _address.Sort is { } key && sorted?.Key != key
            ? TableControls.NoSuchColumn(key)
            : "");
        element.Replace(box);
        box.Append(element);
        if (element.Caption is null && !element.HasAttribute("aria-label"))
        {
            element.SetAttribute("aria-label", table.Label);
        }

        var isEmptied = shown.Count == 0 && (_address.Filter ?? _address.Group) is not null;
        var below = isEmptied
            ? TableControls.NoMatch(_address)
            : TableControls.Pager(request, paging with { Anchor = paging.Anchor ?? _address.Anchor }, $"Pages: {table.Label}");
        box.Insert(AdjacentPosition.BeforeEnd, below + TableControls.FilterNote(table, _address));
    }

    private (Column? Column, SortOrder Order) Sorting(List<Column> columns)
    {
        var asked = columns.Find(column => column.Key?.Equals(_address.Sort, StringComparison.OrdinalIgnoreCase) == true);
        var printed = columns.Find(column => column.PrintedOrder is not null);
        return (asked, printed) switch
        {
            (not null, _) => (asked, _address.Order ?? RowOrder.Usual(asked, _rows)),
            (_, { Key: not null }) when table.Paging is null => (printed, _address.Order ?? printed.PrintedOrder!.Value),
            _ => (printed, printed?.PrintedOrder ?? SortOrder.Asc),
        };
    }

    private List<IElement> Matching()
    {
        var (words, group) = (_address.Words, _address.Group);
        return _rows.FindAll(row => (group is null || row.GetAttribute("data-group") == group)
            && (words is [] || TableAddress.HasAll($"{CellValue.TextOf(row)} {row.GetAttribute("data-words")}", words)));
    }

    private List<IElement> Show(List<IElement> rows, Column? sorted, SortOrder order, Paging paging)
    {
        var isAsPrinted = sorted is null || (sorted.PrintedOrder == order && _address.Sort is null);
        List<IElement> shown =
            [.. paging.Slice(isAsPrinted ? rows : RowOrder.Sort(rows, row => CellValue.Of(sorted!.CellIn(row)), order))];
        if (element.Bodies is [var body] && !shown.SequenceEqual(_rows))
        {
            // Taking rows out one by one would cost time in the square of their number.
            var fresh = body.Clone(deep: false);
            shown = shown.ConvertAll(row => (IElement)fresh.AppendChild(row.Clone()));
            body.Replace(fresh);
        }

        return shown;
    }

    private void MarkHeading(Column column, SortOrder? order)
    {
        var heading = column.Heading;
        heading.RemoveAttribute("aria-sort");
        if (heading.LocalName == "th")
        {
            heading.SetAttribute("scope", "col");
        }

        if (order is not null)
        {
            heading.SetAttribute("aria-sort", order == SortOrder.Asc ? "ascending" : "descending");
        }

        if (column.Key is not null)
        {
            var usual = RowOrder.Usual(column, _rows);
            var reversed = order != usual ? null : usual == SortOrder.Asc ? "desc" : "asc";
            var link = heading.Owner!.CreateElement("a");
            link.SetAttribute("href", _address.With(("sort", column.Key), ("order", reversed)));
            link.Append([.. heading.ChildNodes]);
            heading.Append(link);
        }
    }

    private string Above(bool isWhole)
    {
        var groups = _rows.Select(row => row.GetAttribute("data-group")).OfType<string>().CountBy(group => group)
            .OrderBy(group => group.Key, NaturalOrder.Instance).ToList();
        var hasFilter = (isWhole || table.HasFilter)
            && ((table.Paging?.Total ?? _rows.Count) >= RowsForFilter || _address.Filter is not null);
        var controls = (hasFilter ? TableControls.Filter(table, _address) : "")
            + (isWhole && (groups.Count > 1 || _address.Group is not null) ? TableControls.Groups(table, _address, groups) : "");
        return controls is "" ? "" : $"""<div class="table-tools" id="{table.Id}-tools">{controls}</div>""";
    }
}
