using System.Net;

namespace Argus.Head.Site.Tables;

/// <summary>The markup around a table: its filter, its groups and the links to its other pages.</summary>
internal static class TableControls
{
    public static string Filter(Table table, TableAddress address)
    {
        var hidden = address.Without("q").Select(each =>
            $"""<input type="hidden" name="{Encode(each.Name)}" value="{Encode(each.Value)}">""");
        var label = Encode($"Filter: {table.Label}");
        return $"""
            <form class="table-filter" role="search" aria-label="{label}" action="#{address.Anchor}" data-live
             id="{table.Id}-search">
            <input type="search" id="{table.Id}-filter" name="{table.Parameter("q")}" value="{Encode(address.Filter)}"
             placeholder="Filter" aria-label="{label}" autocomplete="off" autocapitalize="none" spellcheck="false">
            <button>Filter</button>{string.Concat(hidden)}</form>
            """;
    }

    /// <summary>A link for each data-group that the rows have, with their number.</summary>
    public static string Groups(Table table, TableAddress address, List<KeyValuePair<string, int>> counts)
    {
        var links = counts.Select(count => Link(count.Key, count.Key, count.Value))
            .Prepend(Link(null, "all", counts.Sum(count => count.Value)));
        return $"""<nav class="table-groups" aria-label="Show only: {Encode(table.Label)}">{string.Join(' ', links)}</nav>""";

        string Link(string? group, string label, int count) =>
            $"""<a href="{Encode(address.With(("only", group)))}"{(address.Group == group ? " aria-current=\"true\"" : "")}>"""
            + $"{Encode(label)} <b>{count:N0}</b></a>";
    }

    public static string Pager(HttpRequest request, Paging paging, string label)
    {
        var (number, last) = (paging.Number, paging.Count);
        var rows = $"{paging.Skipped + 1:N0}–{Math.Min(paging.Skipped + paging.Size, paging.Total):N0} of {paging.Total:N0}";
        return last == 1 ? "" : $"""
            <nav class="paging" aria-label="{Encode(label)}">
            {Link(number > 2, 1, "First", "")}{Link(number > 1, number - 1, "Previous", " rel=\"prev\"")}
            <span class="muted">Page {number} of {last} · {rows}</span>
            {Link(number < last, number + 1, "Next", " rel=\"next\"")}{Link(number < last - 1, last, "Last", "")}
            </nav>
            """;

        string Link(bool isShown, int page, string text, string relation) => isShown
            ? $"""<a class="button"{relation} href="{Encode(TableAddress.OfPage(request, paging, page))}">{text}</a>"""
            : "";
    }

    public static string NoMatch(TableAddress address) => $"""
        <p class="table-note muted">Nothing matches.
        <a href="{Encode(address.With(("q", null), ("only", null)))}">Show all</a></p>
        """;

    public static string FilterNote(Table table, TableAddress address) =>
        table.FilterNote is { } note && address.Filter is not null ? $"""<p class="table-note muted">{Encode(note)}</p>""" : "";

    public static string NoSuchColumn(string key) =>
        $"""<p class="notice warning">This table has no column "{Encode(key.Shortened(60))}" to sort by.</p>""";

    private static string Encode(string? text) => WebUtility.HtmlEncode(text ?? "");
}
