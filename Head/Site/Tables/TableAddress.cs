using Argus.Head.Site.Http;

namespace Argus.Head.Site.Tables;

/// <summary>What the URL asks of one table, and the links that change it. Other parameters are carried along.</summary>
internal sealed class TableAddress(HttpRequest request, Table table)
{
    private static readonly string[] Names = ["sort", "order", "q", "only", "page"];

    public string? Sort => request.Parameters.Text(table.Parameter("sort"));

    public SortOrder? Order => request.Parameters.Choice<SortOrder>(table.Parameter("order"));

    public string? Filter => request.Parameters.Text(table.Parameter("q"));

    public string[] Words => [.. Filter?.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Distinct() ?? []];

    public string? Group => request.Parameters.Text(table.Parameter("only"));

    public string? Anchor => table.IsMain ? null : table.Id;

    /// <summary>The table's own parameters.</summary>
    public IEnumerable<(string Name, string? Value)> State =>
        Names.Select(table.Parameter).Select(name => (name, request.Parameters.Text(name)));

    public static bool HasAll(string text, string[] words) =>
        Array.TrueForAll(words, word => text.Contains(word, StringComparison.OrdinalIgnoreCase));

    public Paging PagingOf(int total) => Paging.Of(request, table.PageSize, total, table.Parameter("page"));

    /// <summary>It leads to the table's first page. A null value removes the parameter.</summary>
    public string With(params (string Name, string? Value)[] changes) => Link(
        [.. Without([.. changes.Select(each => each.Name)]), .. changes.Select(each => (table.Parameter(each.Name), each.Value))],
        Anchor);

    /// <summary>The request's parameters but for this table's page and the named ones.</summary>
    public IEnumerable<(string Name, string? Value)> Without(params string[] names) =>
        Kept(request, [table.Paging?.Parameter ?? table.Parameter("page"), .. names.Select(table.Parameter)]);

    public static string OfPage(HttpRequest request, Paging paging, int number) =>
        Link([.. Kept(request, [paging.Parameter]), (paging.Parameter, $"{number}")], paging.Anchor);

    // A page that answers a posted form has the form's handler in its address.
    private static IEnumerable<(string Name, string? Value)> Kept(HttpRequest request, string[] dropped) =>
        from parameter in request.Query
        where parameter.Key != "handler" && !dropped.Contains(parameter.Key, StringComparer.OrdinalIgnoreCase)
        from value in parameter.Value
        select (parameter.Key, value);

    private static string Link((string Name, string? Value)[] query, string? anchor) =>
        (QueryValues.Encode(query) is { Length: > 0 } encoded ? encoded : "?") + (anchor is null ? "" : $"#{anchor}");
}
