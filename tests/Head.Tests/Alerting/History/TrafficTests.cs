using Argus.Head.Platform.Access;
using static Argus.Head.Tests.Alerting.History.Past;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Alerting.History;

public class TrafficTests
{
    private static readonly string Daily = Section(
        "Quota", "<series>p.out</series><limit>10M</limit><period>day</period><warn-at>80</warn-at>");

    [Fact]
    public async Task The_95th_of_nine_100s_and_a_900_ten_times_over_is_900_at_any_age()
    {
        await using var head = await TestHead.StartAsync(Daily);
        await head.LiveAsync(500, i => Value("out", i / 5 % 10 == 9 ? 900 : 100, ByteRate));

        var line = Assert.Single((await head.GetJsonAsync("/api/v1/traffic")).AsArray())!;
        Assert.Equal((900, 100), ((double)line["percentile95"]!, (int)line["percentile95Rows"]!));
        Assert.Equal((5.4e6, 180.0 * 86400, 1e7, 100),
            ((double)line["used"]!, (double)line["projected"]!, (double)line["limit"]!, (double)line["knownPercent"]!));
        var page = await head.GetTextAsync("/traffic");
        Assert.All(["5.4 MB", "54% of 10 MB", "7.2 kbit/s", ">over<"], text => Assert.Contains(text, page));

        await head.RestartAsync(TimeSpan.FromDays(1));
        Assert.Null((await head.GetJsonAsync("/api/v1/traffic"))[0]!["used"]);
        Assert.Equal(900, (double)(await head.GetJsonAsync("/api/v1/traffic?period=previous"))[0]!["percentile95"]!);

        await head.RestartAsync(TimeSpan.FromDays(20));
        var month = (await head.GetJsonAsync("/api/v1/hosts/h/traffic"))[1]!;
        Assert.Equal((null, 900), ((string?)month["quota"], (double)month["percentile95"]!));
        Assert.Contains("7.2 kbit/s", await head.GetTextAsync("/host/h/traffic"));
    }

    [Fact]
    public async Task A_burst_counts_as_the_mean_of_its_five_minutes()
    {
        await using var head = await TestHead.StartAsync(Daily);
        await head.LiveAsync(50, i => Value("out", i % 5 == 0 ? 1000 : 0, ByteRate));
        Assert.Equal(200, (double)(await head.GetJsonAsync("/api/v1/traffic"))[0]!["percentile95"]!);
    }

    [Fact]
    public async Task Hosts_come_in_pages_and_only_to_those_who_may_see_them()
    {
        await using var head = await TestHead.StartAsync(Daily);
        foreach (var host in new[] { "gamma", "beta", "alpha" })
        {
            await head.LiveAsync(2, _ => Value("out", 1, ByteRate), host: host);
        }

        Assert.Equal(
            "beta", (string?)Assert.Single((await head.GetJsonAsync("/api/v1/traffic?offset=1&limit=1")).AsArray())!["host"]);
        var limited = await head.TokenClientAsync(Role.Viewer, "beta");
        foreach (var path in new[] { "/traffic", "/api/v1/traffic" })
        {
            var text = await limited.GetStringAsync(path, TestContext.Current.CancellationToken);
            Assert.Contains("beta", text);
            Assert.DoesNotContain("gamma", text);
        }
    }
}
