using System.Net;
using Argus.Head.Platform.Access;

namespace Argus.Head.Tests.Site.Http;

public sealed class ReverseProxyTests
{
    [Fact]
    public async Task A_proxy_that_adds_no_header_is_not_local_once_it_is_configured()
    {
        await using var head = await TestHead.StartAsync();
        await head.GetTextAsync("/api/v1/hosts");
        foreach (var web in new[]
        {
            "<public-url>https://ops.example/</public-url>",
            "<trusted-proxies><proxy>127.0.0.0/8</proxy></trusted-proxies>",
        })
        {
            Assert.Empty(head.Reload($"<web>{web}</web>").Problems);
            Assert.Equal(HttpStatusCode.Unauthorized, (await head.Client.GetAsync("/api/v1/hosts")).StatusCode);
        }
    }

    [Theory]
    [InlineData("127.0.0.1", "192.0.2.7")]
    [InlineData("192.0.2.7", "127.0.0.1")]
    public async Task Only_a_trusted_proxy_names_the_client(string trusted, string client)
    {
        await using var head = await TestHead.StartAsync(
            $"<web><trusted-proxies><proxy>{trusted}</proxy></trusted-proxies></web>");
        head.Client.DefaultRequestHeaders.Authorization = new(
            "Bearer", await head.Get<TokenStore>().AddAsync(Actor.CommandLine, "t", Role.Admin));
        head.Client.DefaultRequestHeaders.Add("X-Forwarded-For", "198.51.100.1, 192.0.2.7");
        await head.StoreAsync(ReportXml.Report("h", ""));
        await head.Client.DeleteAsync("/api/v1/hosts/h");
        Assert.Equal(
            ("host.remove", client), head.Get<AuditLog>().Latest(0, 1).Select(entry => (entry.Action, entry.Address)).Single());
    }

    [Fact]
    public async Task Styles_pictures_and_data_are_compressed_but_pages_are_not()
    {
        await using var head = await TestHead.StartAsync();
        head.Client.DefaultRequestHeaders.AcceptEncoding.ParseAdd("gzip");
        foreach (var path in new[] { "/argus.css", "/icon.svg", "/api/v1/hosts", "/" })
        {
            Assert.Equal(path != "/", (await head.Client.GetAsync(path)).Content.Headers.ContentEncoding.Contains("gzip"));
        }
    }
}
