using System.Text;
using Argus.Eye.Contracts.Reports;
using Argus.Head.Fleet.Reports;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Fleet.Reports;

public class ReportParserTests
{
    private static readonly DateTimeOffset Now = TestHead.Start;

    private static Head.Fleet.Reports.Report Parse(string xml) => ReportParser.Parse(Encoding.UTF8.GetBytes(xml), Now);

    [Fact]
    public void Reads_the_header_probes_and_samples()
    {
        var report = Parse(Report(
            "web1",
            Probe(
                "net",
                Value("in[eth0]", ulong.MaxValue,
                    """arg:datasourcedef="counter" arg:bits="32" arg:max="1e9" arg:unit="B/s" arg:graph="Traffic" """))
            + Probe("ups", "", """error="no cable" """),
            """heartbeat="30" time="2026-01-04T23:00:00Z" boot="b1" tags="web, eu  web" via="eye2" replay="true" """));

        Assert.Equal(("web1", "eye2", "b1", true), (report.Host, report.Via, report.Boot, report.IsReplay));
        Assert.Equal((TimeSpan.FromSeconds(30), Now.AddHours(-1)), (report.Heartbeat, report.Time));
        Assert.Equal(["web", "eu"], report.Tags);
        Assert.Equal([new("net", null), new("ups", "no cable")], report.Probes);
        Assert.Equal(
            [new(new("net.in[eth0]", SeriesType.Counter, 32, 1e9, "B/s", "Traffic"), new(ulong.MaxValue, isNegative: false))],
            report.Samples);
        Assert.Empty(report.Warnings);
    }

    [Theory]
    [InlineData("""<report host="h"><probe name="p"><a><v datasource="d" unit="W">5</v></a></probe></report>""")]
    [InlineData("""<report xmlns="urn:argus:report:1" host="h">"""
        + """<probe name="p"><a><v datasource="d" unit="W">5</v></a></probe></report>""")]
    [InlineData("""<x:report xmlns:x="urn:argus:report:1" host="h">"""
        + """<probe name="p"><a><v x:datasource="d" unit="W">5</v></a></probe></x:report>""")]
    [InlineData("""<report host="h">"""
        + """<probe name="p"><a><v datasource="d" unit="W"> <!-- c --><![CDATA[5]]>&#10;</v></a></probe></report>""")]
    public void Every_spelling_gives_the_same_samples_and_tree(string xml)
    {
        var report = Parse(xml);

        Assert.Equal([new(new("p.d", SeriesType.Gauge, 64, null, "W", null), new(5, isNegative: false))], report.Samples);
        var prefixes = new System.Xml.XmlNamespaceManager(new System.Xml.NameTable());
        prefixes.AddNamespace("arg", ReportNames.Namespace);
        Assert.Single(
            report.CreateNavigator()
                .Select("/arg:report/arg:probe/a/v[@arg:datasource='d' and @arg:unit='W' and . = 5]", prefixes));
    }

    [Fact]
    public void A_probes_own_max_attribute_does_not_cap_its_series() =>
        Assert.Null(Parse(Report("h", Probe("p", Value("d", 5, """max="many" """)))).Samples.Single().Max);

    [Theory]
    [InlineData("")]
    [InlineData("U")]
    [InlineData(" NaN ")]
    [InlineData("-nan")]
    public void Unknown_is_never_zero(string text)
    {
        var report = Parse(Report("h", Probe("p", Value("d", text))));

        Assert.False(report.Samples.Single().Value.IsKnown);
        Assert.Empty(report.Warnings);
    }

    [Theory]
    [InlineData("2,75", "", "'2,75' is not a number")]
    [InlineData("12 MB", "", "'12 MB' is not a number")]
    [InlineData("1e999", "", "'1e999' is not a number")]
    [InlineData("<b>1</b>", "", "holds other elements")]
    [InlineData("1", "arg:datasourcedef='RATE'", "datasourcedef is 'RATE'")]
    [InlineData("1", "arg:bits='16'", "bits is '16'")]
    [InlineData("1", "arg:max='lots'", "max is 'lots'")]
    public void A_bad_sample_costs_only_itself(string text, string attributes, string cause)
    {
        var report = Parse(Report("h", Probe("p", Value("bad", text, attributes) + Value("good", 1.5))));

        Assert.Equal(["p.good"], report.Samples.Where(sample => sample.Value.IsKnown).Select(sample => sample.Name));
        Assert.Contains("p.bad", report.Warnings.Single());
        Assert.Contains(cause, report.Warnings.Single());
    }

    [Fact]
    public void A_series_name_may_have_200_characters_and_stand_once()
    {
        var longest = new string('a', 198);
        var report = Parse(Report("h", Probe("p", Value(longest, 1) + Value(longest, 2) + Value(longest + "b", 3))));

        Assert.Equal(1, report.Samples.Single().Value.Real);
        Assert.Collection(
            report.Warnings, w => Assert.Contains("more than once", w), w => Assert.Contains("over 200 characters", w));
    }

    [Theory]
    [InlineData("1767570000", -1200)]
    [InlineData("1767570000.25", -1199.75)]
    [InlineData("2026-01-05T01:00:00+02:00", -3600)]
    [InlineData("2026-01-05T01:00:00+0200", -3600)]
    [InlineData("2026-01-04T23:59:00,500000000Z", -59.5)]
    [InlineData("2026-01-04 23:59:00", -60)]
    [InlineData("2026-01-05T00:05:00Z", 300)]
    public void Reads_times(string time, double secondsFromNow) =>
        Assert.Equal(Now.AddSeconds(secondsFromNow), Parse(Report("h", "", $"time='{time}'")).Time);

    [Theory]
    [InlineData("2026-01-05T00:05:01Z")]
    [InlineData("1767571200000")]
    [InlineData("9999-12-31T23:59:59.999Z")]
    public void A_time_far_ahead_gives_way_to_arrival(string time)
    {
        var report = Parse(Report("h", "", $"time='{time}'"));

        Assert.Equal(Now, report.Time);
        Assert.Contains("clock", report.Warnings.Single());
    }

    [Theory]
    [InlineData("", "line 1, column 1: Root element is missing")]
    [InlineData(
        "\n\n<?xml version='1.0'?>\n<report host='h'>\n  <probe name='p'></report>", "line 5, column 21: The 'probe' start tag")]
    [InlineData("\n <!DOCTYPE r [<!ENTITY e 'x'>]><report host='&e;'/>", "line 2, column 2: a DTD")]
    [InlineData("<html/>", "the root element is <html>")]
    [InlineData("<report host=' '/>", "no host attribute")]
    [InlineData("<report host='h'\n heartbeat='soon'/>", "line 2, column 2: heartbeat is 'soon'")]
    [InlineData("<report host='h' time='05/01/2026'/>", "time is '05/01/2026'")]
    [InlineData("<report host='h'><probe/></report>", "no name attribute")]
    [InlineData("<report host='h'/><report host='i'/>", "multiple root elements")]
    [InlineData("<?xml version='1.0' encoding='klingon'?><report host='h'/>", "the encoding 'klingon' is not known")]
    public void Refusals_give_line_column_and_cause(string xml, string expected) =>
        Assert.Contains(expected, Assert.Throws<InvalidReportException>(() => Parse(xml)).Message);

    [Fact]
    public void Refuses_nesting_that_would_overflow_a_stylesheets_stack()
    {
        var deep = string.Concat(Enumerable.Repeat("<a>", 5000)) + string.Concat(Enumerable.Repeat("</a>", 5000));

        Assert.Contains("nested", Assert.Throws<InvalidReportException>(() => Parse(Report("h", Probe("p", deep)))).Message);
    }

    [Theory]
    [InlineData("utf-8", true, "")]
    [InlineData("utf-8", false, "utf-16")]
    [InlineData("utf-16", true, "utf-8")]
    [InlineData("utf-16", false, "")]
    [InlineData("utf-16BE", true, "utf-16")]
    [InlineData("utf-32", true, "")]
    [InlineData("windows-1250", false, "windows-1250")]
    [InlineData("iso-8859-2", false, "ISO-8859-2")]
    public void Reads_any_encoding(string encodingName, bool marked, string declared)
    {
        var encoding = Argus.Eye.Shared.SavedText.FindEncoding(encodingName)!;
        var declaration = declared.Length > 0 ? $"<?xml version='1.0' encoding='{declared}'?>" : "";
        byte[] body =
            [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes($"\r\n\r\n{declaration}\r\n<report host='Črnuče'/>")];

        var report = ReportParser.Parse(body, Now);

        Assert.Equal("<report host='Črnuče'/>", report.Xml);
        Assert.Empty(report.Warnings);
    }

    [Fact]
    public void Says_so_when_it_guesses_a_code_page()
    {
        var report = ReportParser.Parse(Encoding.Latin1.GetBytes("<report\nhost='Zürich'/>"), Now);

        Assert.Equal("Zürich", report.Host);
        Assert.Contains("line 2 is not UTF-8", report.Warnings.Single());
    }
}
