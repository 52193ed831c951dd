using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using Argus.Head.Site.Tables;

namespace Argus.Head.Tests.Site.Tables;

/// <summary>One table of a page, as a reader without JavaScript uses it.</summary>
internal sealed record ShownTable(HttpClient Client, Uri Address, IElement Box)
{
    public string Text => CellValue.TextOf(Box);

    /// <summary>The heading that the rows are sorted by, and in which order.</summary>
    public string? Sorting => Box.QuerySelector("[aria-sort]") is { } heading
        ? $"{CellValue.TextOf(heading)} {heading.GetAttribute("aria-sort")}"
        : null;

    private IHtmlTableElement Table => (IHtmlTableElement)Box.QuerySelector("table")!;

    public static async Task<ShownTable> OpenAsync(HttpClient client, string path, string id)
    {
        var address = new Uri(client.BaseAddress!, path);
        var page = await new HtmlParser().ParseDocumentAsync(await client.GetStringAsync(address));
        var box = page.GetElementById(id);
        Assert.True(box is not null, $"{path} has no {id}: {CellValue.TextOf(page.Body!)}");
        return new(client, address, box);
    }

    public List<string> Cells(string heading)
    {
        var column = Column.Of(Table, areAllSortable: false).Single(each => each.Label == heading);
        return [.. Table.Bodies[0].Rows.Select(column.CellIn).Select(cell => cell is null ? "" : CellValue.TextOf(cell))];
    }

    public string Link(string text) =>
        new Uri(Address, Box.QuerySelectorAll("a").First(link => CellValue.TextOf(link) == text).GetAttribute("href"))
            .PathAndQuery;

    public Task<ShownTable> ClickAsync(string text) => OpenAsync(Client, Link(text), Box.Id!);

    public Task<ShownTable> FilterAsync(string words)
    {
        var fields = Box.QuerySelectorAll<IHtmlInputElement>(".table-filter input")
            .Select(input => $"{input.Name}={Uri.EscapeDataString(input.Type == "search" ? words : input.Value)}");
        return OpenAsync(Client, $"{Address.AbsolutePath}?{string.Join('&', fields)}", Box.Id!);
    }
}
