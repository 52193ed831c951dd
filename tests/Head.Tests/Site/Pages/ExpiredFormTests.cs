using System.Net;
using Argus.Head.Platform.Access;

namespace Argus.Head.Tests.Site.Pages;

public class ExpiredFormTests
{
    private static readonly (string, string)[] Admin = [("name", "admin"), ("password", TestHead.Password)];

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_second_tab_signs_in_after_the_first(bool browserVouches)
    {
        await using var head = await TestHead.StartAsync();
        await head.SignInAsync();
        using var browser = new FormBrowser(head);
        var (first, second) = (await browser.OpenAsync("/alerts"), await browser.OpenAsync("/events?q=disk"));
        if (!browserVouches)
        {
            browser.Client.DefaultRequestHeaders.Remove("Sec-Fetch-Site");
        }

        await browser.SendAsync(first, Admin);
        var answer = await browser.SendAsync(second, Admin);

        Assert.Equal((HttpStatusCode.OK, "/events?q=disk"), (answer.Status, answer.Url.PathAndQuery));
    }

    [Fact]
    public async Task A_form_with_an_old_token_is_sent_again_and_asks_only_for_its_password()
    {
        await using var head = await TestHead.StartAsync();
        using var browser = new FormBrowser(head);
        await head.SignInAsync(client: browser.Client);
        var form = await browser.OpenAsync("/admin/users");
        browser.Forget("argus-forms");

        var kept = await browser.SendAsync(form, ("name", "ann"), ("password", "first secret"), ("role", "admin"));

        Assert.Equal(HttpStatusCode.BadRequest, kept.Status);
        Assert.DoesNotContain("first secret", kept.Html.Body!.InnerHtml);
        Assert.Single(head.Get<UserStore>().List());
        await browser.SendAsync(kept, ("password", "first secret"));
        Assert.Equal(Role.Admin, head.Get<UserStore>().Verify("ann", "first secret")?.Role);
    }

    [Fact]
    public async Task A_form_outlives_its_session_and_a_wrong_password()
    {
        await using var head = await TestHead.StartAsync();
        using var browser = new FormBrowser(head);
        await head.SignInAsync(client: browser.Client);
        var form = await browser.OpenAsync("/alerts/silences");
        await head.Get<UserStore>().SetPasswordAsync(Actor.CommandLine, "admin", TestHead.Password);

        var signIn = await browser.SendAsync(form, ("hosts", "*"), ("note", "<b>move"));
        var refused = await browser.SendAsync(signIn, ("__name", "admin"), ("__password", "a guess"));
        var kept = await browser.SendAsync(refused, ("__password", TestHead.Password));
        var done = await browser.SendAsync(kept, kept.Html.Forms[kept.Html.Forms.Length - 1]);

        Assert.Equal((HttpStatusCode.Unauthorized, "__password"), (signIn.Status, refused.Marked));
        Assert.Contains("<b>move", kept.Text);
        Assert.Equal((HttpStatusCode.OK, "/alerts/silences"), (done.Status, done.Url.PathAndQuery));
        Assert.Contains("<b>move", done.Html.QuerySelector("tbody")!.TextContent);
    }

    [Theory]
    [InlineData("/alerts/silences")]
    [InlineData("/resend?next=alerts/silences")]
    [InlineData("/sign-in")]
    public async Task Another_sites_form_is_neither_kept_nor_taken(string path)
    {
        await using var head = await TestHead.StartAsync();
        await head.SignInAsync(Role.Viewer);
        using var browser = new FormBrowser(head);
        await head.SignInAsync(client: browser.Client);
        browser.Client.DefaultRequestHeaders.Remove("Sec-Fetch-Site");
        browser.Client.DefaultRequestHeaders.Add("Sec-Fetch-Site", "same-site");

        using var response = await browser.Client.PostAsync(
            path, new FormUrlEncodedContent([new("note", "planted"), new("name", "viewer"), new("password", TestHead.Password)]));

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.DoesNotContain("planted", await response.Content.ReadAsStringAsync());
    }
}
