using Argus.Eye.Delivery;
using Argus.Eye.Probes;
using Argus.Eye.Probes.External;
using Argus.Eye.Probes.Running;
using Argus.Eye.Reports;
using Argus.Head.Fleet.Reports;
using Argus.Head.Platform.Limits;
using Argus.Head.Tests.Alerting.Alerts;

namespace Argus.Head.Tests.Operations.Ingest;

/// <summary>An Eye and a Head together: what one probe prints never costs the others.</summary>
public sealed class OversizedProbeTests
{
    [Theory]
    [InlineData("", "bytes", 3_670_016, 5, "report-size")]
    [InlineData("", "attributes", 10_001, 1, "attributes-per-element")]
    [InlineData("<report-size>64KiB</report-size>", "bytes", 70_000, 1, "report-size")]
    [InlineData("<report-size>1084000</report-size>", "bytes", 1_090_000, 1, "report-size")]
    [InlineData("<report-size>1020KiB</report-size>", "bytes", 1_050_000, 1, "report-size")]
    [InlineData("<report-elements>1000</report-elements>", "elements", 600, 2, "report-elements")]
    [InlineData("<report-depth>5</report-depth>", "levels", 4, 1, "report-depth")]
    [InlineData("<attributes-per-element>20</attributes-per-element>", "attributes", 21, 1, "attributes-per-element")]
    [InlineData("<attributes-per-element>20000</attributes-per-element>", "attributes", 10_001, 1, null)]
    [InlineData("<report-depth>5</report-depth>", "levels", 3, 1, null)]
    public async Task Only_the_probe_beyond_the_heads_limit_fails(string limits, string what, int size, int copies, string? limit)
    {
        await using var head = await TestHead.StartAsync($"<limits>{limits}</limits>");
        var report = await CollectAsync(ReportLimits.None, what, size, copies);
        using var client = new HeadClient(head.Client.BaseAddress!, null, null);
        var courier = new ReportSender(client, null, TimeSpan.FromMinutes(2), TimeProvider.System, _ => { });
        Assert.True(await courier.DeliverAsync([new(report.Host, report.ToUtf8())], null, default));

        Assert.Contains("small.v", await head.GetTextAsync("/api/v1/hosts/web1/datasources"));
        var alerts = await head.AlertsAsync("firing");
        Assert.Equal(limit is null ? 0 : 1, alerts.Length);
        Assert.All(alerts, alert => Assert.Matches($@"^probe big{copies} failed: .*\(limit {limit}: ", alert));
    }

    [Theory]
    [InlineData("bytes", 3_670_016, 5)]
    [InlineData("attributes", 10_001, 1)]
    [InlineData("elements", 260_000, 2)]
    public async Task The_heads_own_eye_keeps_within_the_usual_limits(string what, int size, int copies)
    {
        var report = await CollectAsync(new ReportSettings().Limits, what, size, copies);
        var body = report.ToUtf8();
        Assert.InRange(body.Length, 0, Limit.ReportSize.Default);
        var probes = ReportParser.Parse(body, TestHead.Start).Probes;
        Assert.Equal([$"big{copies}"], probes.Where(probe => probe.Error is not null).Select(probe => probe.Name));
    }

    [Fact]
    public void The_eye_knows_the_heads_limits_by_their_names_and_defaults()
    {
        var known = new Dictionary<string, int>
        {
            [ReportLimits.SizeName] = ReportLimits.Defaults.Size,
            [ReportLimits.ElementsName] = ReportLimits.Defaults.Elements,
            [ReportLimits.DepthName] = ReportLimits.Defaults.Depth,
            [ReportLimits.AttributesName] = ReportLimits.Defaults.Attributes,
        };
        var shared = Limit.All.Where(limit => known.ContainsKey(limit.Name)).ToList();
        Assert.Equal(known.Count, shared.Count);
        Assert.All(shared, limit => Assert.Equal(limit.Default, known[limit.Name]));
    }

    private static async Task<Argus.Eye.Contracts.Reports.OutgoingReport> CollectAsync(
        ReportLimits limits, string what, int size, int copies)
    {
        var output = what switch
        {
            "bytes" => $"<a>{new string('x', size)}</a>",
            "attributes" => $"<a {string.Concat(Enumerable.Range(0, size).Select(number => $"a{number}='' "))}/>",
            "elements" => string.Concat(Enumerable.Repeat("<a/>", size)),
            _ => string.Concat(Enumerable.Repeat("<a>", size).Concat(Enumerable.Repeat("</a>", size))),
        };
        var probes = Enumerable.Range(1, copies).Select(number => new Printing($"big{number}", output))
            .Append(new("small", "<v arg:datasource='v'>1</v>"));
        var settings = new ReportSettings { Host = "web1", Limits = limits, ProbeTimeout = Eventually.Deadline };
        await using var collector = new ReportCollector(
            [.. probes.Select(probe => new ProbeLine(probe))], settings, ProbeContext.ThisMachine(TimeProvider.System));
        return Assert.Single(await collector.CollectAsync(default)) with { Time = TestHead.Start };
    }

    private sealed record Printing(string Name, string Output) : IProbe
    {
        public Task<ProbeResult> RunAsync(CancellationToken cancellation) =>
            Task.FromResult(new ProbeResult(ProbeOutput.Parse(System.Text.Encoding.UTF8.GetBytes(Output), Name)));
    }
}
