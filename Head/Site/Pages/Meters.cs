using Argus.Head.Operations.Overview;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.Rendering;

namespace Argus.Head.Site.Pages;

internal static class Meters
{
    /// <summary>For a percentage that stands beside it as text. It is not rounded, or 80.4 would lose its amber.</summary>
    public static IHtmlContent Meter(this IHtmlHelper html, float percent) => html.Raw(string.Create(
        CultureInfo.InvariantCulture,
        $"""<meter value="{percent}" max="100" low="{UseLevels.Amber}" high="{UseLevels.Red}" optimum="0" aria-hidden="true">""")
        + "</meter>");
}
