using Argus.Head.Site.Http;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Argus.Head.Site.Pages.Fields;

/// <summary>In a refused form, puts back what was typed, and marks the field that the <see cref="Refusal"/> names.</summary>
[HtmlTargetElement("input", Attributes = "name", TagStructure = TagStructure.WithoutEndTag)]
[HtmlTargetElement("select", Attributes = "name")]
[HtmlTargetElement("textarea", Attributes = "name")]
public sealed class FieldTagHelper : TagHelper
{
    [ViewContext]
    [HtmlAttributeNotBound]
    public ViewContext View { get; set; } = null!;

    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        var (request, refusals) = (View.HttpContext.Request, Refusal.Of(View.HttpContext));
        if (refusals.Count == 0 || output.TextOf("type") == "hidden" || !SentFormTagHelper.IsInSentForm(View.HttpContext))
        {
            return;
        }

        var name = output.TextOf("name") ?? "";
        var refusal = refusals.Find(each => !each.IsShown && name.Equals(each.Field, StringComparison.OrdinalIgnoreCase));
        if (refusal?.Ignored is { } ignored)
        {
            Fill(context, output, [ignored]);
        }
        else if (request.HasFormContentType)
        {
            Fill(context, output, [.. request.Form[name].OfType<string>()]);
        }

        if (refusal is not null)
        {
            Mark(output, refusal, $"refusal-{refusals.IndexOf(refusal)}");
        }
        else if (refusals.Exists(each => each.Field is not null))
        {
            output.Attributes.RemoveAll("autofocus");
        }
    }

    private static void Fill(TagHelperContext context, TagHelperOutput output, string[] sent)
    {
        switch (output.TagName, output.TextOf("type"), sent)
        {
            case (_, "checkbox" or "radio", _):
                output.SetFlag("checked", sent.Contains(output.TextOf("value") ?? "on"));
                break;
            case ("select", _, [var chosen]):
                context.Items[typeof(SentOptionTagHelper)] = chosen;
                break;
            case ("textarea", _, [var text]):
                // A browser drops the line break that follows the tag.
                output.Content.SetHtmlContent("\n").Append(text);
                break;
            case ("input", not "password", [var text]):
                output.Attributes.SetAttribute("value", text);
                break;
        }
    }

    private static void Mark(TagHelperOutput output, Refusal refusal, string id)
    {
        refusal.IsShown = true;
        output.Attributes.SetAttribute("aria-invalid", "true");
        output.Attributes.SetAttribute("aria-describedby", $"{id} {output.TextOf("aria-describedby")}".Trim());
        output.SetFlag("autofocus", true);

        // Hidden, or it would become part of the name that the label around it gives the field. It is still its description.
        output.PreElement.AppendHtml($"""<span class="refusal" id="{id}" aria-hidden="true">""")
            .Append(refusal.Message).AppendHtml("</span>");
    }
}
