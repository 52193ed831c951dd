using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Argus.Head.Site.Pages.Fields;

/// <summary>Selects what was chosen in a refused form, which <see cref="FieldTagHelper"/> hands down.</summary>
[HtmlTargetElement("option", Attributes = "value")]
public sealed class SentOptionTagHelper : TagHelper
{
    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        if (context.Items.TryGetValue(typeof(SentOptionTagHelper), out var chosen))
        {
            output.SetFlag("selected", chosen.Equals(output.TextOf("value")));
        }
    }
}
