using System.Text;
using Argus.Head.Alerting.Conditions;
using Argus.Head.Alerting.Evaluation;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Fleet.Reports;
using Argus.Head.Platform.Configuration;
using Argus.Head.Platform.Limits;
using Argus.Head.Tests.Alerting.Alerts;
using Argus.Head.Tests.Alerting.Triggers;
using Argus.Head.Tests.Fleet.Series;
using CsCheck;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Fleet.Reports;

/// <summary>Holds the short cut for known shapes to the plain parser.</summary>
public class ShapeTests
{
    // ¤ is a number, and § an attribute's value.
    private static readonly string[] Parts =
    [
        "<v arg:datasource='a'>¤</v>", "<v datasource='b' datasourcedef='COUNTER' max='9' unit='é'>¤</v>",
        "<v arg:datasource='c'> 3 </v>",
        "<v arg:datasource='d'>U</v>", "<v arg:datasource='e'/>", "<v arg:datasource='f'>1<!-- -->¤</v>",
        "<v arg:datasource='g'>x>¤</v>",
        "<filesystem mount='/'><used-percent>¤</used-percent></filesystem>",
        "<filesystem mount='/b' error='dead'/>", "<t>a >¤</t>",
        "<t><![CDATA[>¤</t>]]></t>", "<t a='>5'>&#xE000;0&#xE000;</t>", "<t><u/>¤</t>",
        "<check name='c' state='down'><reason>¤</reason></check>", "\r\n  ",
    ];

    private static readonly string[] Roots =
    [
        "host='§'", "host='h' time='§' tags=\"§\"", "host='é' heartbeat='§' replay = '§'",
        "arg:host='x' via='§' boot='§' xml:lang='en'", "host='a&amp;b' other='§'",
    ];

    private static readonly string[] Values =
        ["1", "true", "web 1, a>b", " ", "1767571200", "2026-01-05T00:00:00Z", "2099-01-01T00:00:00Z", "&lt;"];

    private static readonly string[] Queries = ["//filesystem[used-percent > 90]", "//t[contains(., '1')]", "/*[@other = '1']",
        "//nothing", "sum(//v) > 100", "//*[. = 5]", "//v[(-3) >= . or 150.5 <= .]", "//check[not(reason != 7) or reason < 100]",
        "//filesystem[100 > used-percent and /*/*/v > 2 * used-percent]", "//v | //t > 120", "/*[@other <= 1]",
        "count(//*[v[2] > 60]) = 1"];

    private static readonly Gen<string> Number = Gen.Frequency<string>(
        (1, Gen.String[Gen.Char["0123456789"], 1, 22]),
        (1, Gen.String[Gen.Char["0123456789.-+E"], 1, 17]),
        (2, Gen.Select(Gen.Int[0, 199], Gen.String[Gen.Char["0123456789"], 0, 13], (whole, decimals) => $"{whole}.{decimals}")));

    private static readonly Gen<string> Form = Gen.Select(
        Gen.OneOf(Parts).Array[1, 4], Gen.OneOf(Roots), Gen.OneOf("", "<?xml version='1.0'?>\n"), (parts, root, prolog) =>
            $"{prolog}<arg:report xmlns:arg='urn:argus:report:1' {root}>"
                + $"{Probe("p", string.Concat(parts.Distinct()))}</arg:report>");

    [Fact]
    public void A_known_shape_gives_what_the_parser_gives()
    {
        var config = TriggerXml.Valid(TriggerXml.Defaults(string.Concat(Queries.Select((query, i) =>
            TriggerXml.Condition($"c{i}", query) + TriggerXml.Trigger($"t{i}", $"<condition>c{i}</condition>")))));
        var shaped = 0;
        Form.SelectMany(form => Filled(form).Array[2, 14]).Sample(iter: 1600, threads: 1, assert: reports =>
        {
            var cache = new ShapeCache(() => 1);
            foreach (var body in reports.Select(Encoding.UTF8.GetBytes))
            {
                Assert.Equal(Outcome(() => ReportParser.Parse(body, TestHead.Start)),
                    Outcome(() => cache.Parse(body, TestHead.Start, LimitSettings.Defaults)));
            }
        });

        Assert.True(shaped > 300, $"only {shaped} reports took the short cut");

        string Outcome(Func<Report> read)
        {
            try
            {
                var report = read();
                var findings = config.Evaluate(report);
                shaped += report.Shape is null ? 0 : 1;
                return string.Join('\n', (object?[])
                [
                    report.Host, report.Via, report.Heartbeat, report.Time, report.Boot, report.IsReplay, .. report.Tags,
                    .. report.Probes, .. report.Samples,
                    .. report.Warnings, new ReportText(report.Text.Skeleton, report.Text.Fills).Xml,
                    report.CreateQueryNavigator().OuterXml, .. findings.Failures,
                    .. findings.Matches.Select(match => (match.Trigger.Name, match.Key, match.Info)),
                ]);
            }
            catch (InvalidReportException error)
            {
                return error.Message;
            }
        }
    }

    [Fact]
    public void A_threshold_needs_no_query_while_the_number_stays_on_its_side_even_after_a_reload()
    {
        var cache = new ShapeCache(() => 1);
        Report Read(int percent, HeadConfig config) => cache.Parse(
            Encoding.UTF8.GetBytes(Report("h", Probe("disk", Disk("/", percent)))), TestHead.Start, config.Get<LimitSettings>());
        bool IsSpared(Report report, HeadConfig config) => config.Get<TriggerSettings>().Triggers["disk-full"].Conditions
            .All(each => report.Shape!.EmptyQueries.Include(((IQueryCondition)each.Condition).Query, report.Text));
        var (before, after) = (TriggerXml.Valid(TriggerXml.Defaults("")), TriggerXml.Valid(TriggerXml.Defaults("")));
        Read(10, before);
        Assert.Empty(before.Evaluate(Read(11, before)).Matches);

        Assert.Equal([true, true, false], ((int[])[12, 89, 91]).Select(percent => IsSpared(Read(percent, after), after)));
        Assert.Single(after.Evaluate(Read(91, after)).Matches);
        Assert.Equal(2, cache.Parsed);
    }

    [Fact]
    public async Task After_a_restart_a_host_needs_the_parser_only_once()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(SeriesDriver.ReportAt(60, Value("v", 1)));
        await head.RestartAsync();

        await head.StoreAsync(SeriesDriver.ReportAt(120, Value("v", 2)));
        await head.StoreAsync(SeriesDriver.ReportAt(180, Value("v", 3)));

        Assert.Contains("argus_reports_parsed_total 1\n", await head.GetTextAsync("/metrics"));
    }

    [Fact]
    public void A_lowered_limit_holds_for_a_known_shape()
    {
        var (cache, body) = (new ShapeCache(() => 1), Encoding.UTF8.GetBytes(Report("h", Probe("disk", Disk("/", 1)))));
        cache.Parse(body, TestHead.Start, LimitSettings.Defaults);
        Assert.NotNull(cache.Parse(body, TestHead.Start, LimitSettings.Defaults).Shape);

        var lowered = new LimitSettings(limit => limit == Limit.ReportDepth ? 2 : limit.Default);

        Assert.Throws<InvalidReportException>(() => cache.Parse(body, TestHead.Start, lowered));
    }

    [Fact]
    public void Numbers_read_the_same_from_bytes() => Number.Sample(iter: 50_000, threads: 1, assert: text =>
        Assert.Equal((SampleValue.TryParse(text, out var plain), plain),
            (SampleValue.TryParse(Encoding.ASCII.GetBytes(text), out var quick), quick)));

    [Fact]
    public async Task Shapes_that_take_turns_keep_their_series_labels_text_and_alerts()
    {
        await using var head = await TestHead.StartAsync();
        string Xml(int minute) => SeriesDriver.ReportAt(
            minute * 60,
            (minute % 2 == 0 ? Value("other", 0) + Value("v", minute, "arg:graph='even'") : Value("v", minute, "arg:graph='odd'"))
                + Disk("/", 80 + minute));
        for (var minute = 1; minute <= 12; minute++)
        {
            await head.StoreAsync(Xml(minute));
            Assert.Equal(Xml(minute), await head.GetTextAsync("/host/h/report.xml"));
            Assert.Equal(minute % 2 == 0 ? "even" : "odd", head.Listed().Single(series => series.Name == "p.v").Graph);
        }

        await head.RestartAsync();
        Assert.Equal(Xml(12), await head.GetTextAsync("/host/h/report.xml"));
        Assert.Equal(Enumerable.Range(1, 12).Select(minute => (double)minute), head.Rows(0, 720).Average);
        Assert.Equal(["/ is 92% full"], await head.AlertsAsync("firing"));
    }

    private static Gen<string> Filled(string form)
    {
        var (values, numbers) = (form.Count('§'), form.Count('¤'));
        return Gen.Select(Gen.OneOf(Values).Array[values], Number.Array[numbers], (attributes, texts) =>
        {
            var (attribute, text) = (0, 0);
            return string.Concat(
                form.Select(c => c switch { '§' => attributes[attribute++], '¤' => texts[text++], _ => $"{c}" }));
        });
    }
}
