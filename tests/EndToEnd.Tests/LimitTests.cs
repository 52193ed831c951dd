using System.IO.Compression;
using System.Net.Sockets;
using System.Text;

namespace Argus.EndToEnd.Tests;

/// <summary>A real Head with a heap of 256 MiB meets its limits, and lives.</summary>
public sealed class LimitTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private HeadProcess _head = null!;

    public void Dispose()
    {
        _head?.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public async Task Reports_and_graphs_past_a_limit_are_refused_by_name_and_counted()
    {
        await StartAsync("<hosts>1</hosts><eyes-per-host>1</eyes-per-host><points-per-series>10</points-per-series>");
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            Enumerable.Repeat(new byte[1 << 20], 300).ToList().ForEach(zeros => gzip.Write(zeros));
        }

        await ExpectAsync("report-size", 413, _head.Client.PostAsync("/store", new ByteArrayContent(packed.ToArray())));
        await ExpectAsync("report-depth", 400, PostAsync(Repeat(100_000, _ => "<a>")));
        await ExpectAsync("attributes-per-element", 400, PostAsync($"<a{Repeat(500_000, n => $" a{n}=''")}/>"));
        await ExpectAsync("host-name-length", 400, PostAsync("", $"host='{new string('h', 256)}'"));
        await ExpectAsync("series-name-length", 200, PostAsync($"<v datasource='{new string('s', 200)}'>1</v>"));
        await ExpectAsync("series-per-host", 200, PostAsync(Repeat(20_001, n => $"<v datasource='s{n}'>1</v>")));
        Assert.Equal("", await (await PostAsync("<v datasource='s7'>2</v>")).Content.ReadAsStringAsync());
        await ExpectAsync("hosts", 403, PostAsync("", "host='other'"));
        await ExpectAsync("eyes-per-host", 403, PostAsync("", "host='h' via='other'"));
        await ExpectAsync("graph-width", 400, _head.Client.GetAsync("/graph.png?host=h&datasource=p.s1&width=4001"));
        await ExpectAsync("graph-height", 400, _head.Client.GetAsync("/graph.png?host=h&datasource=p.s1&height=2001"));
        await ExpectAsync(
            "series-per-graph", 400, _head.Client.GetAsync("/graph.png?host=h" + Repeat(25, n => $"&datasource=p.s{n}")));
        Assert.InRange(
            (await _head.GetJsonAsync("/api/v1/series?host=h&datasource=p.s1&from=-1d"))["points"]!.AsArray().Count, 1, 10);

        var metrics = await _head.Client.GetStringAsync("/metrics");
        Assert.Contains("\nargus_series 20000\n", metrics);
        Assert.Contains("\nargus_reports_total 3\n", metrics);
        Assert.Contains("eyes-per-host</td>", await _head.Client.GetStringAsync("/status"));
        var check = await ChildProcess.RunAsync(Prerequisite.Tool("promtool", "prometheus"), ["check", "metrics"], metrics);
        Assert.True(check.ExitCode == 0, check.Output + check.Errors);
    }

    [Fact]
    public async Task Stalled_uploads_are_bounded_and_give_their_room_back()
    {
        await StartAsync("<reports-in-flight>2</reports-in-flight><bytes-in-flight>64 KiB</bytes-in-flight>");
        using (await StallAsync(reports: 1))
        {
            await ExpectAsync("bytes-in-flight", 503, PostAsync(new string(' ', 60_000)));
            using var second = await StallAsync(reports: 2);
            await ExpectAsync("reports-in-flight", 503, PostAsync(""));
            Assert.Equal(503, (int)(await _head.Client.GetAsync("/healthz")).StatusCode);
        }

        await AwaitQueueAsync(0, 0);
        (await PostAsync(new string(' ', 100_000))).EnsureSuccessStatusCode();
    }

    [Fact]
    public async Task Slow_senders_fast_senders_and_slow_expressions_are_stopped()
    {
        await StartAsync(
            "<upload-time>1s</upload-time><reports-per-second>3</reports-per-second><xpath-time>1s</xpath-time>"
                + "<regex-time>1s</regex-time>",
            "<rrd><datasources><datasource><rx>p.(a|aa)+(a|aa)+b.</rx></datasource></datasources></rrd><triggers><condition>"
            + "<name>c</name>"
            + "<class>XPathCondition</class><parameters><expression>//n[count(//n[count(//n) = 1]) = 1]</expression>"
            + "</parameters></condition>"
            + "<action><name>a</name><class>AlarmAction</class></action><trigger><name>t</name><condition>c</condition>"
            + "<action>a</action></trigger></triggers>");
        using var slow = await SendPartAsync();
        await ExpectAsync(
            "xpath-time", 200, PostAsync($"<v datasource='{new string('a', 90)}b'>1</v>" + Repeat(5000, _ => "<n/>")));
        await ExpectAsync("regex-time", 500, _head.Client.GetAsync("/host/h"));
        Assert.Contains("(limit upload-time: 1 s)", await new StreamReader(slow.GetStream()).ReadToEndAsync());
        var burst = await Task.WhenAll(Enumerable.Range(0, 200).Select(_ => PostAsync("")));
        await ExpectAsync("reports-per-second", 429, Task.FromResult(burst.First(response => !response.IsSuccessStatusCode)));
    }

    [Theory]
    [InlineData(
        "xslt-memory", 60, "<xsl:variable name='v'><xsl:call-template name='t'/></xsl:variable><xsl:value-of select='$v'/>")]
    [InlineData("xslt-memory", 60, "<xsl:call-template name='t'><xsl:with-param name='s' select='concat($s, "
        + "$s)'/></xsl:call-template><xsl:value-of select='$s'/>")]
    [InlineData("xslt-output", 60, "<xsl:for-each select='//n'><xsl:for-each select='//n'><xsl:for-each "
        + "select='//n'>text</xsl:for-each></xsl:for-each></xsl:for-each>")]
    [InlineData("xslt-time", 1, "<xsl:value-of select='count(//n[following::n[following::n[@absent]]])'/>")]
    public async Task A_runaway_stylesheet_costs_only_its_look(string limit, int seconds, string template)
    {
        await StartAsync($"<xslt-time>{seconds}s</xslt-time><xslt-output>1 MiB</xslt-output><xslt-memory>64 MiB</xslt-memory>");
        await File.WriteAllTextAsync(
            _folder.PathOf("report2html.xsl"), "<xsl:stylesheet version='1.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform'>"
            + $"<xsl:template match='/' name='t'><xsl:param name='s' select='\"x\"'/>{template}</xsl:template></xsl:stylesheet>");
        (await PostAsync(Repeat(3000, _ => "<n/>"))).EnsureSuccessStatusCode();
        await ExpectAsync(limit, 200, _head.Client.GetAsync("/host/h"));
    }

    private static string Repeat(int count, Func<int, string> part) => string.Concat(Enumerable.Range(0, count).Select(part));

    private async Task StartAsync(string limits, string otherSections = "")
    {
        await File.WriteAllTextAsync(
            _folder.PathOf("argus-config.xml"), $"<argus-config><limits>{limits}</limits>{otherSections}</argus-config>");
        _head = await HeadProcess.AttachAsync(new(
            Checkout.Head, ["--data", _folder.PathOf(""), "--urls", "http://127.0.0.1:0", "--no-eye"],
            new() { ["DOTNET_GCHeapHardLimit"] = "10000000" }));
    }

    private Task<HttpResponseMessage> PostAsync(string probe, string header = "host='h'") =>
        _head.Client.PostAsync("/store", new StringContent($"<report {header}><probe name='p'>{probe}</probe></report>"));

    private async Task ExpectAsync(string limit, int status, Task<HttpResponseMessage> request)
    {
        using var response = await request;
        Assert.Contains($"(limit {limit}: ", await response.Content.ReadAsStringAsync());
        Assert.Equal((status, status is 429 or 503), ((int)response.StatusCode, response.Headers.RetryAfter is not null));
        await Eventually.True(
            async () => (long)(await _head.GetJsonAsync("/api/v1/status"))["refusals"]![limit]! > 0, $"{limit} to be counted");
    }

    private async Task<TcpClient> SendPartAsync()
    {
        var client = new TcpClient("127.0.0.1", new Uri(_head.Url).Port);
        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(
            "POST /store HTTP/1.1\r\nHost: 127.0.0.1\r\nConnection: close\r\nContent-Length: 99999\r\n\r\n"
                + new string(' ', 15_000)));
        return client;
    }

    private async Task<TcpClient> StallAsync(int reports)
    {
        await AwaitQueueAsync(reports - 1, (reports - 1) * 15_000);
        var client = await SendPartAsync();
        await AwaitQueueAsync(reports, reports * 15_000);
        return client;
    }

    private Task AwaitQueueAsync(int reports, int bytes) => Eventually.True(
        async () => (await _head.GetJsonAsync("/api/v1/status"))["queues"] is { } queues
            && ((int)queues["reports"]!, (int)queues["reportBytes"]!) == (reports, bytes),
        $"{reports} reports in flight");
}
