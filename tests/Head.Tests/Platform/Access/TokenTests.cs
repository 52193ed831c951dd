using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Argus.Head.Platform.Access;
using Argus.Head.Site.Auth;
using Argus.Head.Tests.Site.Pages;
using Microsoft.Extensions.DependencyInjection;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Platform.Access;

public class TokenTests
{
    [Fact]
    public async Task A_limited_token_posts_and_sees_its_own_hosts_alone()
    {
        await using var head = await TestHead.StartAsync();
        foreach (var (host, used) in new[] { ("web1", 99), ("covert", 99), ("covert", 1), ("covert2", 99) })
        {
            head.Time.Advance(TimeSpan.FromSeconds(1));
            await head.StoreAsync(Report(host, Probe("disk", Disk("/", used))));
        }

        var eye = await head.TokenClientAsync(Role.Eye, "db?, WEB*");
        Assert.Equal(HttpStatusCode.OK, (await eye.PostAsync("/store", new StringContent(Report("web2", "")))).StatusCode);
        using var refused = await eye.PostAsync("/store", new StringContent(Report("db10", "")));
        Assert.Equal((HttpStatusCode.Forbidden, "This token is for the hosts db?,WEB*, not 'db10'.\n"),
            (refused.StatusCode, await refused.Content.ReadAsStringAsync()));

        var viewer = await head.TokenClientAsync(Role.Viewer, "web*");
        var unlimited = await head.TokenClientAsync(Role.Viewer);
        foreach (var list in new[] { "/", "/rss", "/rss/alerts", "/api/v1/hosts", "/api/v1/alerts" })
        {
            var text = await viewer.GetStringAsync(list);
            Assert.Contains("web1", text, StringComparison.Ordinal);
            Assert.DoesNotContain("covert", text, StringComparison.Ordinal);
            Assert.Contains("covert", await unlimited.GetStringAsync(list), StringComparison.Ordinal);
        }

        foreach (var other in new[]
        {
            "/host/covert?host=web1",
            "/host/-?host=covert",
            "/host/absent",
            "/graph.png?host=covert&host=web1",
        })
        {
            Assert.Equal(HttpStatusCode.Forbidden, (await viewer.GetAsync(other)).StatusCode);
        }
    }

    [Fact]
    public async Task A_feed_url_opens_feeds_alone_until_it_is_revoked()
    {
        await using var head = await TestHead.StartAsync();
        var admin = await head.SignInAsync();
        using var made = await admin.SubmitAsync("/admin/tokens", ("name", "reader"), ("role", "feed"));
        var query = Regex.Match(await made.Content.ReadAsStringAsync(), @"/rss(\?token=\w+)").Groups[1].Value;
        var stronger = await head.Get<TokenStore>().AddAsync(Actor.CommandLine, "script", Role.Admin);
        var reader = head.NewClient();

        Assert.Equal(HttpStatusCode.OK, (await reader.GetAsync("/rss/alerts" + query)).StatusCode);
        Assert.Equal(HttpStatusCode.Unauthorized, (await reader.GetAsync("/api/v1/hosts" + query)).StatusCode);
        Assert.Equal(HttpStatusCode.Unauthorized, (await reader.GetAsync("/rss?token=" + stronger)).StatusCode);
        await admin.SubmitAsync("/admin/tokens?handler=revoke", ("token", "reader"));
        Assert.Equal(HttpStatusCode.Unauthorized, (await reader.GetAsync("/rss" + query)).StatusCode);
    }

    [Fact]
    public async Task A_token_in_constant_use_ends_as_soon_as_another_process_has_revoked_it()
    {
        await using var head = await TestHead.StartAsync();
        var other = ActivatorUtilities.CreateInstance<TokenStore>(head.Get<IServiceProvider>());
        var token = await other.AddAsync(Actor.CommandLine, "web", Role.Eye);
        var tokens = head.Get<TokenStore>();
        Assert.NotNull(tokens.Identify(token));

        var revoking = other.RevokeAsync(Actor.CommandLine, "web");
        while (await Task.WhenAny(revoking, Task.Delay(1)) != revoking)
        {
            tokens.Identify(token);
        }

        await revoking;
        Assert.Null(tokens.Identify(token));
    }

    [Fact]
    public async Task The_api_shows_a_token_once_and_the_database_never_holds_it()
    {
        await using var head = await TestHead.StartAsync();
        var admin = await head.TokenClientAsync(Role.Admin);

        using var made = await admin.PostAsJsonAsync("/api/v1/tokens", new { name = "web", role = "eye", hosts = "web*" });
        var token = (string)(await made.Content.ReadFromJsonAsync<JsonNode>())!["token"]!;

        Assert.Contains("""{"name":"web","role":"eye","hosts":"web*",""", await admin.GetStringAsync("/api/v1/tokens"),
            StringComparison.Ordinal);
        Assert.Equal(HttpStatusCode.Conflict,
            (await admin.PostAsJsonAsync("/api/v1/tokens", new { name = "WEB", role = "eye" })).StatusCode);
        object[] invalid =
        [
            new { name = "a b", role = "eye" }, new { name = "a", role = "3" }, new { name = "a", role = "eye", hosts = "" },
            new { name = "a", role = "admin", hosts = "x" }, new { name = "a", role = "eye", host = "x" },
        ];
        foreach (var body in invalid)
        {
            Assert.Equal(HttpStatusCode.BadRequest, (await admin.PostAsJsonAsync("/api/v1/tokens", body)).StatusCode);
        }

        await head.StopAsync();
        var stored = string.Concat(Directory.GetFiles(head.Folder.Path, "argus.db*").Select(File.ReadAllText));
        Assert.Contains("web*", stored, StringComparison.Ordinal);
        Assert.DoesNotContain(token, stored, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_pasted_command_gives_the_eye_its_token_in_a_private_file()
    {
        Prerequisite.Linux();
        using var home = new TempFolder();
        await ChildProcess.RunAsync("sh", "-c", """
            cd "$0"; printf '#!/bin/sh\nexit 1\n' >systemctl
            printf '#!/bin/sh\necho "$@"; stat -c %%a "$4"; cat "$4"\n' >argus-eye; chmod +x systemctl argus-eye
            """, home.Path);

        var run = await ChildProcess.RunAsync(
            "sh", [], EyeSetupCommand.For(new("http://127.0.0.1:1/it's$x/"), "argus_abc") + "\n", new()
            {
                ["PATH"] = $"{home.Path}:/usr/bin:/bin",
                ["XDG_CONFIG_HOME"] = home.PathOf("a b"),
            });

        Assert.Equal(
            $"-u http://127.0.0.1:1/it%27s$x/ --token-file {home.PathOf("a b/argus/token")} --every 60\n600\nargus_abc\n",
            run.Output + run.Errors);
    }
}
