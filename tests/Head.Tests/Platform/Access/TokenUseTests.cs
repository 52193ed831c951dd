using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Argus.Head.Platform.Access;
using Argus.Head.Platform.Storage;
using Argus.Head.Platform.Storage.Sqlite;
using Argus.Head.Tests.Site.Pages;
using Argus.Head.Tests.Site.Tables;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Platform.Access;

public class TokenUseTests
{
    [Fact]
    public async Task All_is_every_host_on_the_page_in_the_API_and_on_the_command_line()
    {
        await using var head = await TestHead.StartAsync();
        await head.SignInAsync();

        (await head.SubmitAsync("/admin/tokens", ("name", "a"), ("role", "eye"), ("hosts", " All "))).EnsureSuccessStatusCode();
        (await head.SubmitAsync("/admin/add-host", ("name", "b"), ("hosts", "all"))).EnsureSuccessStatusCode();
        (await head.Client.PostAsJsonAsync("/api/v1/tokens", new { name = "c", role = "admin", hosts = "all" }))
            .EnsureSuccessStatusCode();
        var token = await HeadCommand.SucceedAsync(
            "token", "add", "d", "--role", "eye", "--hosts", "all", "--data", head.Folder.Path);
        using var mixed =
            await head.Client.PostAsJsonAsync("/api/v1/tokens", new { name = "e", role = "eye", hosts = "all, db?" });

        Assert.Equal([null, null, null, null], head.Get<TokenStore>().List().Select(each => each.Hosts));
        Assert.Equal(HttpStatusCode.OK, await PostAsync(head, token.Trim(), "any"));
        Assert.Equal(HttpStatusCode.BadRequest, mixed.StatusCode);
    }

    [Fact]
    public async Task A_token_that_an_earlier_version_stored_with_all_is_for_every_host()
    {
        await using var head = await TestHead.StartAsync();
        var token = await head.Get<TokenStore>().AddAsync(Actor.CommandLine, "old", Role.Eye);
        const string Downgrade = """
            UPDATE Tokens SET Hosts = 'All';
            DROP TABLE FormerHostNames; DROP TABLE FormerSeriesNames; DROP TABLE RevokedTokens;
            ALTER TABLE Tokens DROP LastUsed; ALTER TABLE LatestReports DROP TokenId;
            DELETE FROM __EFMigrationsHistory WHERE MigrationId LIKE '%FormerNamesAndTokenUse'
            """;
        await head.Get<Database>().WriteAsync(sql => Array.ForEach(Downgrade.Split(';'), statement => sql.Execute(statement)));

        await head.RestartAsync();

        Assert.Equal(HttpStatusCode.OK, await PostAsync(head, token, "any"));
    }

    [Fact]
    public async Task Use_and_refusal_show_on_the_host_and_the_token_and_outlast_a_restart()
    {
        await using var head = await TestHead.StartAsync();
        var tokens = head.Get<TokenStore>();
        var (first, second) = (await AddAsync("first", Role.Eye), await AddAsync("second", Role.Eye));
        var reader = head.NewClient();
        reader.DefaultRequestHeaders.Authorization = new("Bearer", await AddAsync("reader", Role.Viewer));
        await AddAsync("unused", Role.Viewer);
        await PostAsync(head, first, "<b>web");
        await PostAsync(head, second, "db");
        await reader.GetStringAsync("/api/v1/hosts");
        await tokens.RevokeAsync(Actor.CommandLine, "first");
        await head.SignInAsync();

        Assert.Equal(HttpStatusCode.Unauthorized, await PostAsync(head, first + "x", "<b>web"));
        Assert.DoesNotContain(
            "being refused", await head.GetTextAsync("/host/<b>web") + await head.GetTextAsync("/admin/tokens"));

        head.Time.Advance(TimeSpan.FromSeconds(10));
        Assert.Equal(HttpStatusCode.Unauthorized, await PostAsync(head, first, "db"));
        await head.RestartAsync();
        await head.SignInAsync();

        Assert.Contains(
            "is being refused: its token 'first' is revoked", WebUtility.HtmlDecode(await head.GetTextAsync("/host/<b>web")));
        Assert.Equal("ok", (string?)(await head.GetJsonAsync("/api/v1/hosts/db"))["status"]);
        Assert.Contains("<b>first</b> is being refused", await head.GetTextAsync("/admin/tokens"));
        Assert.Equal(["<b>web"], (await ShownTable.OpenAsync(head.Client, "/admin/tokens", "revoked")).Cells("Used by"));
        Assert.Equal("127.0.0.1", (string?)(await head.GetJsonAsync("/api/v1/tokens?state=revoked"))[0]!["refusedFrom"]);
        Assert.Equal(
            [("reader", TestHead.Start, ""), ("second", TestHead.Start, "db"), ("unused", (DateTimeOffset?)null, "")],
            (await head.GetJsonAsync("/api/v1/tokens")).AsArray().Select(Use));

        await PostAsync(head, second, "<b>web");
        Assert.DoesNotContain("being refused", await head.GetTextAsync("/host/<b>web"));

        Task<string> AddAsync(string name, Role role) => tokens.AddAsync(Actor.CommandLine, name, role);

        static (string, DateTimeOffset?, string) Use(JsonNode? token) =>
            ($"{token!["name"]}", (DateTimeOffset?)token["lastUsed"], string.Join(' ', token["usedBy"]!.AsArray()));
    }

    private static async Task<HttpStatusCode> PostAsync(TestHead head, string token, string host)
    {
        var client = head.NewClient();
        client.DefaultRequestHeaders.Authorization = new("Bearer", token);
        using var answer = await client.PostAsync("/store", new StringContent(Report(host, "")));
        return answer.StatusCode;
    }
}
