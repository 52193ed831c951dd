using System.Text;
using Argus.Head.Alerting.Evaluation;
using Argus.Head.Fleet.Reports;
using Argus.Head.Fleet.Series;
using Argus.Head.Platform.Limits;
using Argus.Head.Tests.Alerting.Alerts;
using Argus.Head.Tests.Alerting.Triggers;
using Argus.Head.Tests.Fleet.Series;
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
        "//nothing", "sum(//v) > 100", "//*[. = 5]"];

    private readonly Random _random = new(1);

    [Fact]
    public void A_known_shape_gives_what_the_parser_gives()
    {
        var config = TriggerXml.Valid(TriggerXml.Defaults(string.Concat(Queries.Select((query, i) =>
            TriggerXml.Condition($"c{i}", query) + TriggerXml.Trigger($"t{i}", $"<condition>c{i}</condition>")))));
        var shaped = 0;
        for (var round = 0; round < 1500; round++)
        {
            var (cache, parts) = (new ShapeCache(), string.Concat(_random.GetItems(Parts, _random.Next(1, 5)).Distinct()));
            var form = $"{Pick(["", "<?xml version='1.0'?>\n"])}<arg:report xmlns:arg='urn:argus:report:1' "
                + $"{Pick(Roots)}>{Probe("p", parts)}</arg:report>";
            for (var report = 0; report < 8; report++)
            {
                var body = Encoding.UTF8.GetBytes(
                    string.Concat(form.Select(c => c == '§' ? Pick(Values) : c == '¤' ? Number() : $"{c}")));
                Assert.Equal(Outcome(() => ReportParser.Parse(body, TestHead.Start)),
                    Outcome(() => cache.Parse(body, TestHead.Start, LimitSettings.Defaults)));
            }
        }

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
    public void Numbers_read_the_same_from_bytes() => Assert.All(
        Enumerable.Range(0, 50_000).Select(_ => Number()),
        text =>
            Assert.Equal((SampleValue.TryParse(text, out var plain), plain),
                (SampleValue.TryParse(Encoding.ASCII.GetBytes(text), out var quick), quick)));

    [Fact]
    public async Task Shapes_that_take_turns_keep_their_series_labels_text_and_alerts()
    {
        await using var head = await TestHead.StartAsync();
        string Xml(int minute) => SeriesDriver.ReportAt(
            minute * 60,
            (minute % 2 == 0 ? Value("other", 0) + Value("v", minute, "arg:unit='even'") : Value("v", minute, "arg:unit='odd'"))
                + Disk("/", 80 + minute));
        for (var minute = 1; minute <= 12; minute++)
        {
            await head.StoreAsync(Xml(minute));
            Assert.Equal(Xml(minute), await head.GetTextAsync("/host/h/report.xml"));
            Assert.Equal(minute % 2 == 0 ? "even" : "odd", head.Get<ISeriesStore>().Labels(head.HostId(), "p.v")[0].Unit);
        }

        await head.RestartAsync();
        Assert.Equal(Xml(12), await head.GetTextAsync("/host/h/report.xml"));
        Assert.Equal(Enumerable.Range(1, 12).Select(minute => (double)minute), head.Rows(0, 720).Average);
        Assert.Equal(["/ is 92% full"], await head.AlertsAsync("firing"));
    }

    private string Pick(string[] choices) => choices[_random.Next(choices.Length)];

    private string Number() => _random.Next(4) switch
    {
        0 => _random.GetString("0123456789.-+E", _random.Next(1, 18)),
        1 => _random.GetString("0123456789", _random.Next(1, 23)),
        _ => $"{_random.Next(200)}.{_random.GetString("0123456789", _random.Next(14))}",
    };
}
