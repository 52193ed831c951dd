using Argus.Head.Site.Http;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;

namespace Argus.Head.Site.Pages;

/// <summary>Markup that is too small for a partial view.</summary>
internal static class HtmlHelpers
{
    private static readonly TimeSpan Recent = TimeSpan.FromMinutes(10);

    /// <param name="section">The page's entry in the menu, if that is not its title.</param>
    public static void SetTitle(this ViewDataDictionary page, string title, string? section = null) =>
        (page["Title"], page["Section"]) = (title, section ?? title);

    extension(IHtmlHelper html)
    {
        /// <summary>In the viewer's zone. While the Head does not know that, time.js converts it.</summary>
        public IHtmlContent Time(DateTimeOffset time, bool hasSeconds = true) =>
            html.Raw($"""<time datetime="{Instants.Iso(time)}">{Readable(html, time, hasSeconds)}</time>""");

        /// <summary>For how fresh something is: its age, and its date too once it is no longer recent.</summary>
        public IHtmlContent Ago(DateTimeOffset time) => html.ViewContext.HttpContext.Now - time < Recent
            ? Age(html, time)
            : html.Raw($"""{Age(html, time)} <span class="aside">{html.Time(time, hasSeconds: false)}</span>""");

        /// <summary>For when something happened: its date, and then its age.</summary>
        public IHtmlContent Dated(DateTimeOffset time) =>
            html.Raw($"""{html.Time(time, hasSeconds: false)} <span class="aside">{Age(html, time)}</span>""");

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

    private static string Readable(IHtmlHelper html, DateTimeOffset time, bool hasSeconds = true) =>
        ViewerZone.Of(html.ViewContext.HttpContext.Request).Readable(time, hasSeconds);

    private static IHtmlContent Age(IHtmlHelper html, DateTimeOffset time)
    {
        var age = Durations.Describe(html.ViewContext.HttpContext.Now - time);
        return html.Raw($"""<time datetime="{Instants.Iso(time)}" title="{Readable(html, time)}">{age} ago</time>""");
    }
}
