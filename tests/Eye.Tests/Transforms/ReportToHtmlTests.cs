using System.Xml;
using System.Xml.Linq;
using System.Xml.XPath;
using System.Xml.Xsl;

namespace Argus.Eye.Tests.Transforms;

public sealed class ReportToHtmlTests
{
    private static readonly string Stylesheet = Checkout.PathOf("transforms/report2html.xsl");

    [Fact]
    public async Task Built_in_probes_get_their_own_tables()
    {
        Prerequisite.Linux();
        var html = Render((await ChildProcess.RunAsync(Checkout.Eye, "--print")).Output);
        Assert.Equal(["cpu", "memory", "disk", "network"], html.Texts("section[@class='probe']/h2")[..4]);
        Assert.Equal(["Program", "Processes", "CPU", "Memory"], html.Texts("section[h2 = 'processes']//thead//th"));
        Assert.Contains("TCP established", html.Texts("section[h2 = 'pressure']//th"));
        Assert.Equal(["Busy", "Kind", "Mounted on"], html.Texts("section[position() < 4]/table[thead][1]/thead/tr/th[1]"));
        Assert.Matches(@"^\d+\.\d [GT]iB$", html.Text("section[2]/table/tbody/tr/td[2]"));
        Assert.InRange(html.Number("section[3]//meter/@value"), 0, 100);
    }

    [Fact]
    public async Task Unwell_things_come_first_with_their_reasons()
    {
        var html = Render((await ChildProcess.RunAsync(Checkout.Eye, "--print", "--root", Probes.Runs.RealRoot())).Output);
        Assert.Equal(["md4", "md6", "md7", "md0"], html.Texts("section[h2 = 'raid']//tbody//th")[..4]);
        Assert.Equal("critical the pool is suspended", html.Text("section[h2 = 'zfs']//tbody/tr/td"));
        Assert.Equal(["ok", "55 °C", "84 °C", "100 °C"], html.Texts("section[h2 = 'sensors']//tbody/tr[1]/td"));
        Assert.Equal(["md11", "md9"], html.Texts("section[h2 = 'raid']//tr[td/span/@class = 'status idle']/th"));
    }

    [Fact]
    public void A_container_that_does_not_run_is_not_green_and_totals_are_labelled()
    {
        var html = Render(Probe("""
            <running>1</running>
            <container name="a" arg:health="ok"><short-id>1</short-id><image>shop/web:1</image><state>running</state>
              <cpu-centiseconds>100</cpu-centiseconds><memory-bytes>5</memory-bytes></container>
            <container name="b" arg:health="ok"><short-id>2</short-id><state>exited</state><exit-code>137</exit-code></container>
            <container name="c" arg:health="ok"><short-id>3</short-id><state>paused</state></container>
            """, "containers"));
        Assert.Equal(["status ok", "status idle", "status idle"], html.Texts("//td/span/@class"));
        Assert.Contains("137", html.Texts("//tr[th = 'b']/td"));
        Assert.Equal(["a", "shop/web:1"], html.Texts("//table[1]/tbody/tr[1]/*[@class = 'name']"));
        Assert.Contains("Memory", html.Texts("//table[1]/thead//th"));
        Assert.Equal(["Since its start", "CPU time"], html.Texts("//table[2]/thead//th"));

        html = Render(Probe("<tcp><sent>9</sent><retransmitted>1</retransmitted></tcp>", "pressure"));
        Assert.Equal(["TCP segments sent since boot", "TCP segments retransmitted since boot"], html.Texts("//th"));
    }

    [Fact]
    public void Repeated_elements_become_rows_with_every_column()
    {
        var html = Render(Probe("""<q xmlns="urn:x" id="a"><n>1</n></q><q xmlns="urn:x" id="b"><m>x</m><n>2</n></q>"""));
        Assert.Equal(["id", "n", "m"], html.Texts("//thead//th"));
        Assert.Equal(["a", "1", "", "b", "2", "x"], html.Texts("//tbody/tr/td"));
        Assert.Equal(["1", "2"], html.Texts("//td[@class='number']"));
    }

    [Theory]
    [InlineData("v1 <b>v2</b> v3 <b k='v4'/> v5", "unknown")]
    [InlineData("<a k='v1'><b><c>v2</c><c>v3</c></b><d k='v4'>v5</d></a>", "unknown")]
    [InlineData("<r k='v1'>v2</r><r><c k='v3'/><c>v4</c></r><note>v5</note>", "unknown")]
    [InlineData("<r>v1<c>v2</c></r><r k='v3'><k>v4</k></r><note k='v5'/>", "unknown")]
    [InlineData("<note k='v1'>v2</note><note>v3</note><a>v4</a><b>v5</b>", "unknown")]
    [InlineData("<filesystem mount='v1' type='v2'><used-percent>v3</used-percent><x k='v4'>v5</x></filesystem>", "disk")]
    public void Nothing_is_dropped_or_repeated(string contents, string name)
    {
        var text = Render(Probe(contents, name)).Value;
        Assert.All(Enumerable.Range(1, 5), n => Assert.Equal(2, text.Split($"v{n}").Length));
    }

    [Fact]
    public void Sparse_rows_do_not_multiply_into_empty_cells()
    {
        var html = Render(Probe(string.Concat(Enumerable.Range(0, 20_000).Select(n => $"<r><c{n}>1</c{n}></r><s k='{n}'/>"))));
        Assert.Equal(60_000, html.Descendants("td").Count());
    }

    [Fact]
    public void Units_and_errors_are_shown()
    {
        var html = Render(
            Probe("<a arg:unit='B'>1536</a><b arg:unit='B/s' arg:datasourcedef='counter'>9</b>", "x' error='&lt;b>"));
        Assert.Equal(["1.5 KiB", "9 in total"], html.Texts("//td"));
        Assert.Equal("<b>", html.Text("//p[@class='error']"));
    }

    [Fact]
    public void An_importing_stylesheet_can_take_over_an_element()
    {
        using var folder = new TempFolder();
        var own = folder.Write("own.xsl", $"""
            <xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
              <xsl:import href="{new Uri(Stylesheet).AbsoluteUri}"/>
              <xsl:template match="charge"><b><xsl:value-of select="."/></b></xsl:template>
            </xsl:stylesheet>
            """);
        var html = Render(Probe("<charge>1</charge><cell><charge>2</charge></cell><cell><charge>3</charge></cell>"), own);
        Assert.Equal(["1", "2", "3"], html.Texts("//td/b"));
    }

    internal static string Probe(string contents, string name = "unknown") =>
        $"<arg:report xmlns:arg='urn:argus:report:1' host='h'><arg:probe name='{name}'>{contents}</arg:probe></arg:report>";

    internal static XElement Render(string report, string? stylesheet = null)
    {
        var transform = new XslCompiledTransform();
        transform.Load(stylesheet ?? Stylesheet, XsltSettings.Default, XmlResolver.FileSystemResolver);
        var page = new XDocument();
        using (var writer = page.CreateWriter())
        {
            writer.WriteStartElement("main");
            transform.Transform(new XPathDocument(XmlReader.Create(new StringReader(report))), writer);
            writer.WriteEndElement();
        }

        return page.Root!;
    }
}
