using System.Text.RegularExpressions;

namespace Argus.Head.Tests.Site.Pages;

internal static partial class Forms
{
    /// <summary>Opens a page and posts a form from it, as a browser would.</summary>
    public static Task<HttpResponseMessage> SubmitAsync(
        this TestHead head, string page, params (string Name, string Value)[] fields) =>
        head.Client.SubmitAsync(page, fields);

    public static Task<HttpResponseMessage> SubmitAsync(
        this HttpClient client, string page, params (string Name, string Value)[] fields) =>
        client.SubmitAsync(page, page, fields);

    public static async Task<HttpResponseMessage> SubmitAsync(
        this HttpClient client, string page, string action, params (string Name, string Value)[] fields)
    {
        var token = Token().Match(await client.GetStringAsync(page)).Groups[1].Value;
        var values = fields.Append((Name: "__RequestVerificationToken", Value: token))
            .Select(field => KeyValuePair.Create(field.Name, field.Value));
        return await client.PostAsync(action, new FormUrlEncodedContent(values));
    }

    [GeneratedRegex("""name="__RequestVerificationToken"[^>]* value="([^"]+)""")]
    private static partial Regex Token();
}
