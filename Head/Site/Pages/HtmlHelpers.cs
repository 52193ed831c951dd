using Argus.Head.Site.Http;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;

namespace Argus.Head.Site.Pages;

/// <summary>Markup that is too small for a partial view.</summary>
internal static class HtmlHelpers
{
    /// <param name="section">The page's entry in the menu, if that is not its title.</param>
    public static void SetTitle(this ViewDataDictionary page, string title, string? section = null) =>
        (page["Title"], page["Section"]) = (title, section ?? title);

    extension(IHtmlHelper html)
    {
        /// <summary>time.js puts it in the viewer's zone.</summary>
        public IHtmlContent Time(DateTimeOffset time) =>
            html.Raw($"""<time datetime="{Instants.Iso(time)}">{Instants.Readable(time)}</time>""");

        public IHtmlContent Ago(DateTimeOffset time)
        {
            var age = Durations.Describe(html.ViewContext.HttpContext.Now - time);
            return html.Raw($"""<time datetime="{Instants.Iso(time)}" title="{Instants.Readable(time)}">{age} ago</time>""");
        }

        public IHtmlContent Host(string name) =>
            html.Raw($"""<a href="{html.Encode(html.ViewContext.HttpContext.HostLink(name))}">{html.Encode(name)}</a>""");

        /// <summary>The refusals that no field has shown. The layout calls it, so it runs after the page's own markup.</summary>
        public IHtmlContent Refusals()
        {
            var messages = Refusal.Of(html.ViewContext.HttpContext).Where(refusal => !refusal.IsShown);
            return html.Raw(string.Concat(
                messages.Select(refusal => $"""<p class="notice alarm" role="alert">{html.Encode(refusal.Message)}</p>""")));
        }

        /// <summary>A box with a paragraph for each line that is not null, or nothing.</summary>
        public IHtmlContent Notice(string tone, params IEnumerable<string?> lines)
        {
            var paragraphs = string.Concat(lines.OfType<string>().Select(line => $"<p>{html.Encode(line)}</p>\n"));
            return html.Raw(paragraphs is "" ? null : $"""<div class="notice {tone}">{paragraphs}</div>""");
        }
    }
}
