using Argus.Head.Site.Http;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Argus.Head.Site.Pages.Fields;

/// <summary>Opens what would hide a marked field.</summary>
[HtmlTargetElement("details")]
public sealed class RefusedDetailsTagHelper : TagHelper
{
    [ViewContext]
    [HtmlAttributeNotBound]
    public ViewContext View { get; set; } = null!;

    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        var waiting = Refusal.Of(View.HttpContext).FindAll(refusal => !refusal.IsShown);
        await output.GetChildContentAsync();
        if (waiting.Exists(refusal => refusal.IsShown))
        {
            output.SetFlag("open", true);
        }
    }
}
