using System.Net;
using Argus.Head.Platform.Access;
using Argus.Head.Site.Auth;
using Argus.Head.Tests.Site.Pages;

namespace Argus.Head.Tests.Site.Auth;

public class SignInTests
{
    [Theory]
    [InlineData("sign-out")]
    [InlineData("password")]
    [InlineData("removal")]
    [InlineData("age")]
    public async Task A_copied_cookie_outlasts_a_restart_but_not(string end)
    {
        await using var head = await TestHead.StartAsync();
        await head.Get<UserStore>().AddAsync(Actor.CommandLine, "viewer", Role.Viewer, TestHead.Password);
        using var signedIn = await head.NewClient().SubmitAsync("/sign-in", ("name", "Viewer"), ("password", TestHead.Password));
        var cookie = signedIn.Headers.GetValues("Set-Cookie").Single();
        Assert.Contains("samesite=lax; httponly", cookie, StringComparison.Ordinal);
        await head.RestartAsync();
        var copy = head.NewClient();
        copy.DefaultRequestHeaders.Add("Cookie", cookie.Split(';')[0]);
        Assert.Equal(HttpStatusCode.OK, (await copy.GetAsync("/api/v1/hosts")).StatusCode);

        switch (end)
        {
            case "sign-out":
                var browser = head.NewClient();
                browser.DefaultRequestHeaders.Add("Cookie", cookie.Split(';')[0]);
                await browser.SubmitAsync("/", "/sign-out");
                break;
            case "password":
                await head.Get<UserStore>().SetPasswordAsync(Actor.CommandLine, "viewer", "another password");
                break;
            case "removal":
                await head.Get<UserStore>().RemoveAsync(Actor.CommandLine, "viewer");
                await head.Get<UserStore>().AddAsync(Actor.CommandLine, "viewer", Role.Viewer, TestHead.Password);
                break;
            default:
                await head.RestartAsync(offFor: TimeSpan.FromDays(31));
                copy = head.NewClient();
                copy.DefaultRequestHeaders.Add("Cookie", cookie.Split(';')[0]);
                break;
        }

        Assert.Equal(HttpStatusCode.Unauthorized, (await copy.GetAsync("/api/v1/hosts")).StatusCode);
    }

    [Fact]
    public async Task Five_wrong_passwords_cost_a_minute()
    {
        await using var head = await TestHead.StartAsync();
        await head.SignInAsync();
        var client = head.NewClient();
        for (var attempt = 0; attempt < 5; attempt++)
        {
            Assert.Equal(HttpStatusCode.Unauthorized, (await TryAsync("wrong")).StatusCode);
        }

        var throttled = await TryAsync(TestHead.Password);
        Assert.Equal((HttpStatusCode.TooManyRequests, TimeSpan.FromMinutes(1)),
            (throttled.StatusCode, throttled.Headers.RetryAfter?.Delta));
        head.Time.Advance(TimeSpan.FromMinutes(1));
        Assert.Equal(HttpStatusCode.Redirect, (await TryAsync(TestHead.Password)).StatusCode);

        Task<HttpResponseMessage> TryAsync(string password) =>
            client.SubmitAsync("/sign-in", ("name", "admin"), ("password", password));
    }

    [Fact]
    public async Task Sign_in_leads_back_to_the_page_and_never_out_of_the_head()
    {
        await using var head = await TestHead.StartAsync();
        await head.SignInAsync();
        var browser = head.NewClient();
        browser.DefaultRequestHeaders.Add("Accept", "text/html");
        Assert.Equal(HttpStatusCode.Unauthorized, (await browser.GetAsync("/rss")).StatusCode);
        var asked = (await browser.GetAsync("/host/a%20b?page=2")).Headers.Location!.OriginalString;

        Assert.Equal("/host/a%20b?page=2", await LandingAsync(asked));
        Assert.Equal("/", await LandingAsync("/sign-in?next=/example.org"));
        Assert.Equal("/", await LandingAsync("/sign-in?next=%5Cexample.org"));
        Assert.Equal("/", await LandingAsync("/sign-in?next=../other"));

        async Task<string> LandingAsync(string page) =>
            (await browser.SubmitAsync(page, ("name", "admin"),
                ("password", TestHead.Password))).Headers.Location!.OriginalString;
    }

    [Fact]
    public async Task Another_site_cannot_use_an_admins_cookie()
    {
        await using var head = await TestHead.StartAsync();
        var admin = await head.SignInAsync();

        using var form = new FormUrlEncodedContent([new("name", "x"), new("role", "admin")]);
        Assert.Equal(HttpStatusCode.BadRequest, (await admin.PostAsync("/admin/tokens", form)).StatusCode);
        admin.DefaultRequestHeaders.Add("Origin", "http://127.0.0.1:1");
        Assert.Equal(
            HttpStatusCode.Forbidden, (await admin.PostAsync("/store", new StringContent("""<report host="a"/>"""))).StatusCode);
    }

    [Fact]
    public async Task Users_are_managed_from_pages_and_each_change_is_recorded()
    {
        await using var head = await TestHead.StartAsync();
        var admin = await head.SignInAsync();
        const string Page = "/admin/users";

        Assert.Equal(HttpStatusCode.BadRequest,
            (await admin.SubmitAsync(Page, ("name", "night"), ("role", "viewer"), ("password", "short"))).StatusCode);
        await admin.SubmitAsync(Page, ("name", "night"), ("role", "viewer"), ("password", "long enough"));
        await admin.SubmitAsync(Page + "?handler=password", ("user", "night"), ("password", "longer still"));
        await admin.SubmitAsync(Page + "?handler=remove", ("user", "night"));
        Assert.Equal(HttpStatusCode.Conflict, (await admin.SubmitAsync(Page + "?handler=remove", ("user", "admin"))).StatusCode);
        await admin.SubmitAsync("/account", ("current", TestHead.Password), ("password", "a new one!"), ("again", "a new one!"));

        Assert.Equal(
            ["admin user.sign-in admin", "admin user.password admin", "admin user.remove night", "admin user.password night",
                "admin user.add night"],
            (await head.GetJsonAsync("/api/v1/audit?limit=5")).AsArray()
                .Select(entry => $"{entry!["actor"]} {entry["action"]} {entry["subject"]}"));
    }

    [Fact]
    public async Task The_set_up_link_makes_one_admin()
    {
        await using var head = await TestHead.StartAsync(listensAs: "http://192.0.2.1:8420");
        var link = head.Get<SetupLink>().Issue(["http://192.0.2.1:8420"])!.PathAndQuery;
        Assert.Equal(HttpStatusCode.Unauthorized, (await head.Client.GetAsync("/")).StatusCode);
        Assert.Equal(
            HttpStatusCode.Forbidden, (await head.Client.SubmitAsync("/sign-in", "/setup?code=x", ("name", "x"))).StatusCode);

        using var made = await head.Client.SubmitAsync(
            link, ("name", "root"), ("password", TestHead.Password), ("again", TestHead.Password));

        Assert.Equal((HttpStatusCode.OK, "/admin/add-host"), (made.StatusCode, made.RequestMessage!.RequestUri!.AbsolutePath));
        Assert.Equal(HttpStatusCode.Forbidden, (await head.NewClient().GetAsync(link)).StatusCode);
        Assert.Null(head.Get<SetupLink>().Issue(["http://192.0.2.1:8420"]));
    }
}
