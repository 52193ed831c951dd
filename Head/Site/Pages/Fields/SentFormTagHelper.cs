using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Argus.Head.Site.Pages.Fields;

/// <summary>
/// Finds the form that was sent among those of a page. Posted forms that share the names of their fields, such as one in each
/// row of a table, need an id each.
/// </summary>
[HtmlTargetElement("form")]
public sealed class SentFormTagHelper : TagHelper
{
    private const string IdField = "__form";

    // Before the framework's helper, which renders the fields.
    public override int Order => int.MinValue;

    [ViewContext]
    [HtmlAttributeNotBound]
    public ViewContext View { get; set; } = null!;

    public static bool IsInSentForm(HttpContext context) => context.Items[IdField] is true;

    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        var (http, id) = (View.HttpContext, output.TextOf("id"));
        var isPost = HttpMethods.IsPost($"{context.AllAttributes["method"]?.Value}");
        if (isPost && id is not null)
        {
            output.PostContent.AppendHtml($"<input type=\"hidden\" name=\"{IdField}\" value=\"").Append(id).AppendHtml("\">");
        }

        http.Items[IdField] = http.Request.HasFormContentType ? isPost && id == (string?)http.Request.Form[IdField] : !isPost;
        await output.GetChildContentAsync();
        http.Items.Remove(IdField);
    }
}
