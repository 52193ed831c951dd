using Argus.Head.Alerting.Alerts;
using Argus.Head.Tests.Alerting.Alerts;
using Argus.Head.Tests.Alerting.Triggers;
using static Argus.Head.Tests.Alerting.History.Past;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Alerting.History;

public class HistoryAlertTests
{
    private const string Busy = "<series>p.v[*]</series><window>10m</window><above>90</above>";

    [Theory]
    [InlineData("<above>5</above>", "average over 10 min is 5.5, above 5")]
    [InlineData("<above>5.5</above>", null)]
    [InlineData("<function>min</function><below>2</below>", "min over 10 min is 1, below 2")]
    [InlineData("<function>max</function><above>9</above>", "max over 10 min is 10, above 9")]
    [InlineData("<function>sum</function><above>54</above>", "sum over 10 min is 55, above 54")]
    [InlineData("<percentile>80</percentile><above>7</above>", "percentile 80 over 10 min is 8, above 7")]
    public async Task A_window_covers_exactly_its_rows(string parameters, string? info)
    {
        await using var head = await TestHead.StartAsync(
            Section("Window", $"<series>p.v</series><window>10m</window>{parameters}"));
        await head.LiveAsync(11, i => Value("v", i == 0 ? 1000 : i));
        Assert.Equal(info is null ? [] : [$"p.v: {info}"], await head.EvaluatedAsync());
    }

    [Fact]
    public async Task Each_series_is_an_alert_that_outlasts_reports_gaps_and_restarts()
    {
        await using var head = await TestHead.StartAsync(Section("Window", Busy));
        await head.LiveAsync(3, _ => Value("v[/a]", 99) + Value("v[/b]", 99));
        Assert.Empty(await head.EvaluatedAsync());

        await head.LiveAsync(7, _ => Value("v[/a]", 99) + Value("v[/b]", 99));
        await head.EvaluatedAsync();
        Assert.Equal(["p.v[/a]", "p.v[/b]"], head.Get<AlertStore>().Active().Select(alert => alert.Key).Order());

        await head.LiveAsync(20, i => Value("v[/a]", i < 18 ? "U" : 0) + Value("v[/b]", 0));
        await head.RestartAsync();
        Assert.StartsWith("p.v[/a]", Assert.Single(await head.EvaluatedAsync()));

        await head.LiveAsync(10, _ => Value("v[/a]", 0));
        Assert.Empty(await head.EvaluatedAsync());
        Assert.Equal(4, (await head.NoticesAsync()).Length);
    }

    [Fact]
    public async Task Hosts_overrides_and_hysteresis_apply_as_to_any_trigger()
    {
        await using var head = await TestHead.StartAsync(
            Section("Window", Busy, "<hosts>h</hosts><clear-threshold>80</clear-threshold>")
            .Replace(
                "</triggers>", "<override><trigger>t</trigger><item>/b</item><threshold>97</threshold></override></triggers>"));
        await head.LiveAsync(10, _ => Value("v[/a]", 95), host: "other");
        Assert.Empty(await head.EvaluatedAsync());

        await head.LiveAsync(10, _ => Value("v[/a]", 95) + Value("v[/b]", 95));
        Assert.Equal(["p.v[/a]: average over 10 min is 95, above 90"], await head.EvaluatedAsync());

        await head.LiveAsync(10, _ => Value("v[/a]", 85) + Value("v[/b]", 98));
        Assert.Equal(["p.v[/a]: average over 10 min is 85, above 80", "p.v[/b]: average over 10 min is 98, above 97"],
            await head.EvaluatedAsync());

        await head.LiveAsync(10, _ => Value("v[/a]", 79) + Value("v[/b]", 79));
        Assert.Empty(await head.EvaluatedAsync());
    }

    [Fact]
    public async Task The_clock_alone_brings_a_judgement_and_a_reload_ends_it()
    {
        await using var head = await TestHead.StartAsync(Section("Window", Busy));
        await head.LiveAsync(10, _ => Value("v[/a]", 99));
        await Eventually.True(() => head.Get<AlertStore>().Active().Count == 1, "an alert");

        head.Reload(TriggerXml.Single("//nothing"));
        Assert.Empty(await head.EvaluatedAsync());
    }

    [Fact]
    public async Task A_gap_does_not_make_a_sum_too_low()
    {
        await using var head = await TestHead.StartAsync(
            Section("Window", "<series>p.*</series><function>sum</function><window>10m</window><below>550</below>"));
        await head.LiveAsync(10, i => Value("gap", i == 4 ? "U" : 1, ByteRate) + Value("slow", 0.5, ByteRate));
        Assert.Equal(["p.slow: sum over 10 min is 300 B, below 550 B"], await head.EvaluatedAsync());
    }

    [Fact]
    public async Task A_forecast_fires_for_what_will_be_full_in_time()
    {
        await using var head = await TestHead.StartAsync(
            Section("Forecast", "<series>p.*</series><above>100</above><within>3d</within>"));
        await head.LiveAsync(25, i =>
            Value("fast", 28 + i) + Value("slow", 50 + i / 10.0) + Value("flat", 99) + Value("falling", 99 - i), every: 3600);
        Assert.StartsWith("p.fast is 52 and will reach 100 in about 2 d", Assert.Single(await head.EvaluatedAsync()));
    }

    [Fact]
    public async Task An_anomaly_must_be_unusual_and_large()
    {
        await using var head = await TestHead.StartAsync(
            Section("Anomaly", "<series>p.*</series><baseline>1h</baseline><floor>100</floor>"));
        await head.LiveAsync(70, i =>
            Value("surge", i < 60 ? 100 + i / 10 % 2 * 20 : 500) + Value("tiny", i < 60 ? 1 : 50)
            + Value("wild", i < 60 ? i / 10 % 2 * 400 : 500));
        Assert.Equal(["p.surge is 500 over 10 min; usual is 110, and up to 140"], await head.EvaluatedAsync());
    }

    [Fact]
    public async Task A_quota_warns_fires_and_starts_again_at_local_midnight()
    {
        await using var head = await TestHead.StartAsync(Section("Quota", """
            <series>p.*</series><combine>true</combine><limit>6M</limit><warn-at>50</warn-at>
            <period>day</period><time-zone>America/Sao_Paulo</time-zone>
            """));
        await LiveAsync(49);
        Assert.Empty(await head.EvaluatedAsync());

        await LiveAsync(11);
        Assert.Equal(["p.in + p.out has reached 50% of its quota for the day: 3.6 MB of 6 MB"], await head.EvaluatedAsync());

        await LiveAsync(110);
        Assert.Contains("p.in + p.out has reached its quota for the day: 10.2 MB of 6 MB", await head.EvaluatedAsync());

        await LiveAsync(15);
        Assert.Empty(await head.EvaluatedAsync());

        Task LiveAsync(int minutes) => head.LiveAsync(minutes, _ => Value("in", 400, ByteRate) + Value("out", 600, ByteRate));
    }
}
