using System.IO.Compression;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Xml.Linq;
using Argus.Eye.Probes;
using Argus.Eye.Probes.Adapters.Prometheus;

namespace Argus.Eye.Tests.Probes.Adapters;

public sealed class PrometheusTests : IDisposable
{
    private const string Families = """
        # TYPE wait_seconds histogram
        wait_seconds_bucket{le="+Inf",path="/"} 3 # {trace_id="a"} 0.5
        wait_seconds_sum{path="/"} 1.25
        wait_seconds_count{path="/"} 3
        wait_seconds_created{path="/"} 1.7e9
        # TYPE gc_seconds summary
        gc_seconds{quantile="0.5"} 0.1
        # TYPE sent counter
        # UNIT sent bytes
        sent_total 7.5
        # EOF
        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("a 1.5e+09 1395066363000", "a", "1500000000")]
    [InlineData("a{} 18446744073709551615", "a", "18446744073709551615")]
    [InlineData("a\t{ z = \"1\" , b=\"2\",e=\"\", }\t-3\r", "a[b=2,z=1]", "-3")]
    [InlineData("""a{p="C:\\new \"x\"\n} #,q=1"} 1""", """a[p=C:\\new "x"\n} #\,q=1]""", "1")]
    [InlineData("""{"my.métric","a.b"="c"} 1e-300""", "my.métric[a.b=c]", "1e-300")]
    [InlineData("a NaN", "a", "")]
    [InlineData("a -Inf", "a", "")]
    public async Task A_sample_becomes_a_series(string line, string series, string value)
    {
        var probe = await Read(line);
        Assert.Equal([series], probe.Series());
        Assert.Equal(value, probe.Text("group/metric"));
    }

    [Fact]
    public async Task Families_give_types_and_units()
    {
        var probe = await Read(Families);
        Assert.Equal(["per second", "s/s", "per second", "s", "B/s"], probe.Texts(".//@*[local-name() = 'unit']"));
        Assert.Equal(["gc_seconds"], probe.Texts("group[not(metric/@*[. = 'COUNTER'])]/@name"));
        Assert.Equal("wait_seconds_bucket path=/ (app)", probe.Text(".//@*[local-name() = 'graph']"));
    }

    [Fact]
    public async Task Patterns_and_the_cap_choose_samples()
    {
        Assert.Equal(["wait_seconds_sum[path=/]", "wait_seconds_count[path=/]"],
            (await Read(Families, "^wait_seconds$", "--exclude", "le=\"")).Series());
        Assert.Contains("none of the 6", (await Read(Families, "absent")).Text("note"));
        var capped = await Read(Families, "--max-series", "2");
        Assert.Equal(2, capped.Series().Length);
        Assert.Contains("first 2 of 5", capped.Text("note"));
    }

    [Fact]
    public async Task Long_and_unprintable_names_stay_apart_within_the_limit()
    {
        var side = new string('x', 300);
        var probe = await Read(
            $"a{{p=\"{side}1{side}\"}} 1\na{{p=\"{side}2{side}\"}} 2\na{{p=\"\u0001\"}} 3\na{{p=\"\u0002\"}} 4");
        Assert.Equal(
            4, XElement.Parse(probe.ToString()).Series().Distinct().Count(name => $"prometheus-app.{name}".Length <= 200));
    }

    [Theory]
    [InlineData("b 2,5", "line 2, which has a value that is not a number")]
    [InlineData("b 1 234.5 6", "line 2")]
    [InlineData("b{c=\"d} 1", "line 2")]
    [InlineData("a 2", "a second sample of a")]
    public async Task A_wrong_line_costs_only_itself(string line, string note)
    {
        var probe = await Read($"a 1\n{line}\nc 3");
        Assert.Equal(["1", "3"], probe.Texts("group/metric"));
        Assert.Contains(note, probe.Text("note"));
    }

    [Theory]
    [InlineData("401 Unauthorized", "", "/metrics answered 401 Unauthorized")]
    [InlineData("200 OK", "<html>", "is a web page")]
    [InlineData("200 OK", "{\"a\": 1}", "is not in the Prometheus text format")]
    public async Task A_wrong_answer_is_explained_without_the_password(string status, string body, string error)
    {
        var (headers, reading) = await ScrapeAsync(status, Encoding.ASCII.GetBytes(body));
        var message = (await Assert.ThrowsAsync<ProbeException>(() => reading)).Message;
        Assert.Contains("Authorization: Basic bWU6aHVzaA==", headers);
        Assert.Contains(error, message);
        Assert.DoesNotContain("hush", message);
    }

    [Fact]
    public async Task Gzip_is_asked_for_and_unpacked()
    {
        const string Packed = "200 OK\r\nContent-Encoding: gzip";
        using var body = new MemoryStream();
        using (var packer = new GZipStream(body, CompressionLevel.Fastest))
        {
            packer.Write("a 7\n"u8);
        }

        var (headers, reading) = await ScrapeAsync(Packed, body.ToArray());
        Assert.Contains("Accept-Encoding: gzip", headers);
        Assert.Equal("7", (await reading).Text("group/metric"));

        (_, reading) = await ScrapeAsync(Packed, "not packed at all"u8.ToArray());
        Assert.Contains("cannot read", (await Assert.ThrowsAsync<ProbeException>(() => reading)).Message);
    }

    private async Task<(List<string> Headers, Task<XElement> Reading)> ScrapeAsync(string status, byte[] body)
    {
        var cancellation = TestContext.Current.CancellationToken;
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();
        var reading = PrometheusProbe.Create([$"http://me:hush@{server.LocalEndpoint}/metrics"], _folder.Path).ReadAsync();
        using var client = await server.AcceptTcpClientAsync(cancellation);
        using var request = new StreamReader(client.GetStream());
        List<string> headers = [];
        while (await request.ReadLineAsync(cancellation) is { Length: > 0 } header)
        {
            headers.Add(header);
        }

        byte[] answer = [.. Encoding.ASCII.GetBytes($"HTTP/1.1 {status}\r\nContent-Length: {body.Length}\r\n\r\n"), .. body];
        await client.GetStream().WriteAsync(answer, cancellation);
        return (headers, reading);
    }

    private Task<XElement> Read(string text, params string[] words) =>
        PrometheusProbe.Create([_folder.Write("app.prom", text), .. words], _folder.Path).ReadAsync();
}
