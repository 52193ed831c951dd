using System.Xml.Linq;
using System.Xml.Xsl;
using Argus.Eye.Probes;
using Argus.Eye.Tests.Checks;

namespace Argus.Eye.Tests.Probes.Servers;

public sealed class ServerLineTests : IDisposable
{
    private readonly ServerBench _bench = new();

    public static TheoryData<string> Servers => ["postgresql", "mysql", "redis", "nginx"];

    public void Dispose() => _bench.Dispose();

    [Theory]
    [InlineData("postgresql postgresql://a:hidden@db/x", "must look like")]
    [InlineData("postgresql 'host=a password=hidden'", "must look like")]
    [InlineData("postgresql /tmp,other", "no comma")]
    [InlineData("mysql a b", "one address")]
    [InlineData("mysql -phidden", "no option")]
    [InlineData("mysql --max-lag soon", "--max-lag takes a time")]
    [InlineData("redis --user a", "needs a --password")]
    [InlineData("redis /a.sock --tls", "needs a HOST")]
    [InlineData("nginx ftp://a", "must look like")]
    [InlineData("nginx --name ''", "is empty")]
    [InlineData("smart /dev/sda@", "must look like")]
    [InlineData("smart /dev/sda --from-file a", "--from-file")]
    [InlineData("updates apt", "only options")]
    public void A_wrong_line_is_refused(string line, string message)
    {
        var error = Assert.Throws<ProbeException>(() => Checking.Create(line)).Message;
        Assert.Contains(message, error);
        Assert.DoesNotContain("hidden", error);
    }

    [Theory]
    [MemberData(nameof(Servers))]
    public async Task A_server_that_hangs_is_down(string kind)
    {
        await using var server = new TcpPeer(TcpPeer.KeepSilentAsync);
        var probe = await _bench.ReadAsync($"{kind} {server.Address} --timeout 0.2");
        Assert.Equal(0, probe.Expect("server", "critical: timed out after 0.2 s").Number("server/up"));
        Assert.Equal(("local", "b"), (Checking.Create(kind).Subject, Checking.Create($"{kind} --name b").Subject));
    }

    [Theory]
    [MemberData(nameof(Servers))]
    public async Task A_line_from_the_Head_reaches_only_what_is_allowed(string kind)
    {
        await using var server = new TcpPeer(TcpPeer.KeepSilentAsync);
        var allowance = new Allowance([], []);
        await Assert.ThrowsAsync<NotAllowedException>(
            () => allowance.Confine(() => _bench.ReadAsync($"{kind} {server.Address}")));
        if (kind != "nginx")
        {
            Assert.Contains("--allow-path", await allowance.Confine(() => _bench.ErrorAsync($"{kind} {_bench.Files.Path}/a")));
        }
    }

    [Theory]
    [InlineData("postgresql")]
    [InlineData("mysql")]
    public async Task A_missing_client_is_the_probes_error(string kind)
    {
        _bench.Set("PATH", _bench.Files.Path);
        Assert.Contains("installed", await _bench.ErrorAsync($"{kind} {_bench.Files.Path}/a"));
    }

    [Fact]
    public void The_stylesheet_drops_nothing()
    {
        const string Marks = "arg:health='warning' arg:reason='#' new='#'";
        var report = string.Concat($"""
            <arg:report xmlns:arg='urn:argus:report:1'>
              <arg:probe name='redis'><server name='#' {Marks}><up>1</up><x>#</x></server><y>#</y><note>#</note></arg:probe>
              <arg:probe name='updates'><packages name='#' {Marks}><pending>#</pending></packages><y>#</y></arg:probe>
              <arg:probe name='smart'>
                <drive name='#' {Marks}><device>#</device><verdict>#</verdict><x>#</x></drive><y>#</y></arg:probe>
              <arg:probe name='http'><check name='#' state='up'><up>1</up><value name='#'>#</value></check></arg:probe>
            </arg:report>
            """.Select((character, index) => character == '#' ? $"({index})" : $"{character}"));
        var page = Render(report);
        Assert.All(report.Split('(')[1..], part => Assert.Contains($"({part.Split(')')[0]})", page));
    }

    [Fact]
    public void The_stylesheet_puts_units_with_the_values()
    {
        var graph = new Argus.Eye.Reports.GraphBuilder("G", "B");
        var page = Render($"""
            <arg:report xmlns:arg='urn:argus:report:1'><arg:probe name='redis'><server arg:health='ok'><up>1</up>
              {graph.Counter("sent-bytes", "a", 607100UL)}{graph.Counter("commands", "b", 12345UL)}
              {graph.Gauge("size-bytes", "c", 2048.0)}{graph.Gauge("replica-lag-bytes", "d", 5.0)}
              <list-age-seconds>1080</list-age-seconds>
            </server></arg:probe></arg:report>
            """);
        Assert.Contains(
            "sent 592.9 KiB in total commands 12,345 in total size 2.0 KiB replica backlog 5 B list age 18 min",
            System.Text.RegularExpressions.Regex.Replace(page, @"(<[^>]*>|\s)+", " "));
    }

    private static string Render(string report)
    {
        var (transform, page) = (new XslCompiledTransform(), new StringWriter());
        transform.Load(
            Checkout.PathOf("transforms/report2html.xsl"), XsltSettings.Default, System.Xml.XmlResolver.FileSystemResolver);
        transform.Transform(XDocument.Parse(report).CreateReader(), null, page);
        return page.ToString();
    }
}
