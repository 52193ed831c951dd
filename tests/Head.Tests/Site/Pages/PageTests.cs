using System.Net;
using System.Security;
using System.Text.RegularExpressions;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Site.Pages;

public partial class PageTests
{
    [Theory]
    [InlineData("<script>alert(1)</script>")]
    [InlineData("a/b?c=%2F&d#e")]
    [InlineData("..")]
    [InlineData("-")]
    [InlineData("\"><script>'")]
    [InlineData("сервер 東京.xml")]
    public async Task Any_name_stays_text_and_every_link_works(string name)
    {
        await using var head = await TestHead.StartAsync();
        var text = SecurityElement.Escape(name);
        var xml = Report(name, Probe(name, Disk(name, 99) + Value(name, 1, $"arg:unit='{text}' arg:graph='{text}'")),
            $"tags='{text}' via='{text}'");
        await head.StoreAsync(xml);
        (await head.Client.PostAsync("/test", new StringContent(xml))).EnsureSuccessStatusCode();

        await head.SignInAsync();
        HashSet<string> seen = ["/"];
        Queue<string> waiting = new(seen);
        while (waiting.TryDequeue(out var path))
        {
            var content = await head.GetTextAsync(path);
            Assert.DoesNotContain("<script>", content.StartsWith("<!DOCTYPE html>", StringComparison.Ordinal)
                || !Regex.IsMatch(path, @"api/|\.csv\?|\.json\?") ? content : "");
            var links = Link().Matches(content).Select(link => WebUtility.HtmlDecode(link.Groups[1].Value));
            foreach (var link in links.Where(link => !link.StartsWith("/docs", StringComparison.Ordinal)).Where(seen.Add))
            {
                waiting.Enqueue(link);
            }
        }

        Assert.All(["/report.xml", "/datasource", "/graph.svg", "/graph.png", "/rss/alerts"], part =>
            Assert.Contains(seen, link => link.Contains(part)));
        Assert.Contains(name, WebUtility.HtmlDecode(await head.GetTextAsync("/report")));
        Assert.Single((await head.GetJsonAsync($"/api/v1/hosts/-/datasources?host={Uri.EscapeDataString(name)}")).AsArray());
    }

    [Fact]
    public async Task Raw_xml_cannot_run_a_script()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Report("h", Probe("p", "<script xmlns='http://www.w3.org/1999/xhtml'>alert(1)</script>")));

        using var response = await head.Client.GetAsync("/host/h/report.xml");

        Assert.Contains("sandbox", response.Headers.GetValues("Content-Security-Policy").Single());
        Assert.DoesNotMatch("<script[^>]*>alert", await head.GetTextAsync("/host/h"));
    }

    [Fact]
    public async Task Removing_a_host_takes_its_series_and_alerts_and_needs_the_form()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Report("gone", Probe("disk", Disk("/", 99) + Value("old", 1))));
        await head.StoreAsync(Report("stays", ""));

        using var forged = await head.Client.PostAsync("/host/gone/remove", new FormUrlEncodedContent([]));
        Assert.Equal(HttpStatusCode.BadRequest, forged.StatusCode);
        (await head.SubmitAsync("/host/gone/remove")).EnsureSuccessStatusCode();
        await head.RestartAsync();

        Assert.Equal("stays", (string?)(await head.GetJsonAsync("/api/v1/hosts")).AsArray().Single()!["name"]);
        Assert.Empty((await head.GetJsonAsync("/api/v1/alerts")).AsArray());
        await head.StoreAsync(Report("gone", ""));
        Assert.Empty((await head.GetJsonAsync("/api/v1/hosts/gone/datasources")).AsArray());
    }

    [Theory]
    [InlineData("/host/nobody", "text/html", "text/html", "No host named")]
    [InlineData("/nothing", "text/html", "text/html", "There is nothing at /nothing")]
    [InlineData("/api/v1/hosts/nobody/datasources", "text/html", "application/problem+json", "No host named")]
    [InlineData("/api/v1/nothing", "*/*", "application/problem+json", "There is nothing at")]
    public async Task Errors_name_their_cause(string path, string accept, string type, string cause)
    {
        await using var head = await TestHead.StartAsync();
        head.Client.DefaultRequestHeaders.Accept.ParseAdd(accept);

        using var response = await head.Client.GetAsync(path);

        Assert.Equal((HttpStatusCode.NotFound, type), (response.StatusCode, response.Content.Headers.ContentType!.MediaType));
        Assert.Contains(cause, await response.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task Problems_come_first()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Report("a-fine", ""));
        await head.StoreAsync(Report("z-full", Probe("disk", Disk("/var", 97))));

        Assert.Matches("(?s)z-full.*/var is 97% full.*a-fine", await head.GetTextAsync("/"));
    }

    [GeneratedRegex("""(?:href|src|srcset)="(/[^"]*)" ?""")]
    private static partial Regex Link();
}
