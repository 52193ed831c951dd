using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.Rendering;

namespace Argus.Head.Site.Tables;

/// <summary>How a view asks for the table component. It works on HTML, so that it serves views and stylesheets alike.</summary>
internal static class TableHelpers
{
    private static readonly object TakenIds = new();

    extension(IHtmlHelper html)
    {
        /// <summary>For a using block around one plain table.</summary>
        public IDisposable Table(Table table) => new Capture(html.ViewContext, table);

        /// <inheritdoc cref="Table(IHtmlHelper, Tables.Table)"/>
        public IDisposable Table(string id, string label) => html.Table(new Table(id, label));

        /// <summary>For a list that is no table.</summary>
        public IHtmlContent Pager(Paging paging) =>
            new HtmlString(TableControls.Pager(html.ViewContext.HttpContext.Request, paging, "Pages"));
    }

    /// <summary>For HTML that a stylesheet has printed: each table with a thead becomes one of the component.</summary>
    public static string WithTables(HttpContext context, string printed)
    {
        if (!printed.Contains("<thead", StringComparison.OrdinalIgnoreCase))
        {
            return printed;
        }

        var body = Parse(printed);
        var taken = (Dictionary<string, int>)(context.Items[TakenIds] ??= new Dictionary<string, int>());
        foreach (var element in Outermost(body).ToList())
        {
            var table = Describe(element);
            var count = taken[table.Id] = taken.GetValueOrDefault(table.Id) + 1;
            new TableRewriter(context.Request, table with { Id = NthId(table.Id, count) }, element).Rewrite();
        }

        return body.InnerHtml;
    }

    /// <summary>The ID of a page's first, second or later table that asks for this one.</summary>
    public static string NthId(string id, int number) => number == 1 ? id : $"{id}_{number}";

    private static IElement Parse(string html) => new HtmlParser().ParseDocument($"<!DOCTYPE html><body>{html}").Body!;

    private static IEnumerable<IHtmlTableElement> Outermost(IElement parent) => parent.Children
        .SelectMany(child => child is IHtmlTableElement { Head: not null } table ? [table] : Outermost(child));

    // Named after what it holds and not its place, so that a link stays right when the report gains a table.
    private static Table Describe(IHtmlTableElement element)
    {
        var section = element.Ancestors<IElement>().FirstOrDefault(each => each.LocalName == "section")?.Children
            .FirstOrDefault(child => child.LocalName is "h2" or "h3");
        var own = element.Caption ?? element.Head!.QuerySelector("th");
        var label = element.GetAttribute("aria-label")
            ?? string.Join(' ', new[] { section, own }.OfType<IElement>().Select(CellValue.TextOf)).Shortened(80);
        return new(element.GetAttribute("data-table") is { } id ? Column.Slug(id) : $"t-{Column.Slug(label)}", label)
        {
            PageSize = 25,
        };
    }

    /// <summary>Takes what the view writes until the end of the using block.</summary>
    private sealed class Capture : StringWriter
    {
        private readonly ViewContext _view;
        private readonly TextWriter _page;
        private readonly Table _table;

        public Capture(ViewContext view, Table table)
            : base(CultureInfo.InvariantCulture)
        {
            (_view, _page, _table) = (view, view.Writer, table);
            view.Writer = this;
        }

        protected override void Dispose(bool disposing)
        {
            _view.Writer = _page;
            var body = Parse(ToString());
            if (body.QuerySelector("table") is IHtmlTableElement element)
            {
                new TableRewriter(_view.HttpContext.Request, _table, element).Rewrite();
            }

            _page.Write(body.InnerHtml);
            base.Dispose(disposing);
        }
    }
}
