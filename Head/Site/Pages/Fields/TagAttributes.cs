using System.Net;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Argus.Head.Site.Pages.Fields;

internal static class TagAttributes
{
    /// <summary>An attribute's value as the browser will read it; null if the tag has none.</summary>
    public static string? TextOf(this TagHelperOutput tag, string name)
    {
        var value = tag.Attributes[name]?.Value;
        if (value is not IHtmlContent html)
        {
            return value?.ToString();
        }

        using var text = new StringWriter();
        html.WriteTo(text, HtmlEncoder.Default);
        return WebUtility.HtmlDecode(text.ToString());
    }

    public static void SetFlag(this TagHelperOutput tag, string name, bool isSet)
    {
        tag.Attributes.RemoveAll(name);
        if (isSet)
        {
            tag.Attributes.Add(new(name));
        }
    }
}
