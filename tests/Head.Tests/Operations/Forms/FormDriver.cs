using System.Net;
using System.Text.RegularExpressions;
using Argus.Head.Tests.Site.Pages;

namespace Argus.Head.Tests.Operations.Forms;

/// <summary>Uses the forms on the configuration as an admin does. Fields are written as "name=value".</summary>
internal static partial class FormDriver
{
    public static async Task<TestHead> StartAsync(string? config = null, params string[] reports)
    {
        var head = await TestHead.StartAsync(config);
        await head.SignInAsync();
        foreach (var report in reports)
        {
            await head.StoreAsync(report);
        }

        return head;
    }

    public static string ConfigText(this TestHead head) => File.ReadAllText(head.ConfigFile);

    /// <summary>The file without its layout.</summary>
    public static string Squeezed(this TestHead head) => BetweenTags().Replace(head.ConfigText(), "><");

    public static async Task<(HttpStatusCode Status, string Page)> PressAsync(
        this TestHead head, string button, string form, params string[] fields)
    {
        using var response = await head.SubmitAsync(
            form, [("do", button), .. fields.Select(field => field.Split('=', 2)).Select(parts => (parts[0], parts[1]))]);
        return (response.StatusCode, WebUtility.HtmlDecode(await response.Content.ReadAsStringAsync()));
    }

    /// <summary>Reads the preview, which it gives, and then saves.</summary>
    public static async Task<string> SaveAsync(this TestHead head, string form, params string[] fields)
    {
        var (status, preview) = await head.PressAsync("preview", form, fields);
        Assert.True(status == HttpStatusCode.OK, Refusal().Match(preview).Value);
        var (saved, page) = await head.PressAsync("save", form, [.. fields, $"consent={Consent().Match(preview).Groups[1]}"]);
        Assert.Equal(HttpStatusCode.OK, saved);
        Assert.DoesNotContain("Nothing is saved yet", page);
        return preview;
    }

    /// <summary>Follows the link that removes the first of what a page lists.</summary>
    public static async Task<string> RemoveFirstAsync(this TestHead head, string page) =>
        await head.SaveAsync(RemoveLink().Match(await head.GetTextAsync(page)).Value);

    /// <summary>The name of the field that is marked as wrong.</summary>
    public static string MarkedIn(string page) => Marked().Match(page).Groups[1].Value;

    [GeneratedRegex(@">\s+<")]
    private static partial Regex BetweenTags();

    [GeneratedRegex("name=\"consent\" value=\"([^\"]*)")]
    private static partial Regex Consent();

    [GeneratedRegex("class=\"(refusal|notice alarm)\".*")]
    private static partial Regex Refusal();

    [GeneratedRegex(@"/config/remove\?id=\w+")]
    private static partial Regex RemoveLink();

    [GeneratedRegex("name=\"([^\"]*)\"[^<>]*aria-invalid")]
    private static partial Regex Marked();
}
