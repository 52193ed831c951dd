using System.Text;
using Argus.Head.Platform.Configuration;

namespace Argus.Head.Tests.Operations.OwnEye;

public sealed class OwnChecksTests
{
    [Fact]
    public async Task Checks_follow_reloads_and_each_has_its_own_alert_and_series()
    {
        await using var head = await TestHead.StartAsync();
        var url = $"{head.Client.BaseAddress}healthz";
        Assert.NotNull(
            head.Reload(Checks($"@shop http {url} --status 500 --name a", $"@shop http {url}\n --status 501 --name b",
                $"@shop http {url}")).Config);
        await Eventually.True(async () => (await FiringAsync(head)).Length == 2, "two alerts");
        Assert.Contains("check-failed: http b is down: status 200 OK, but expected 501", await FiringAsync(head));
        var series = await head.GetTextAsync("/api/v1/hosts/shop/datasources");
        Assert.All(["a", "b", url], name => Assert.Contains($"\"http.up[{name}]\"", series));
        Assert.Contains("<span class=\"status alarm\">down</span>", await head.GetTextAsync("/host/shop"));

        head.Time.Advance(TimeSpan.FromSeconds(1));
        head.Reload(Checks($"@shop http {url} --name a", $"@shop http {url} --status 501 --name b"));
        await Eventually.True(async () => (await FiringAsync(head)).Length == 1, "one alert to clear");
        Assert.Single((await head.GetJsonAsync("/api/v1/hosts")).AsArray());
    }

    [Theory]
    [InlineData(13, 90, true)]
    [InlineData(-1, 90, true)]
    [InlineData(15, 90, false)]
    [InlineData(3, 6, false)]
    [InlineData(1, 6, true)]
    public async Task A_certificate_near_its_end_raises_an_alert(int left, int lifetime, bool fires)
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync($"""
            <report host="shop"><probe name="tls"><check name="a" state="up"><certificate><expires>Monday</expires>
            <lifetime-days>{lifetime}</lifetime-days><days-left>{left}</days-left></certificate></check></probe></report>
            """);
        Assert.Equal(fires ? ["certificate-expiring: the certificate of a ends on Monday"] : [], await FiringAsync(head));
    }

    [Theory]
    [InlineData("/bin/true", "must name one of")]
    [InlineData("@a nagios /bin/true", "must name one of")]
    [InlineData("", "must name one of")]
    [InlineData("@a", "must name one of")]
    [InlineData("@a tcp 127.0.0.1", "must have a port")]
    [InlineData("@a ping 127.0.0.1</check><check>@A ping 127.0.0.1", "give one of them a --name")]
    [InlineData("process sshd", "only in the file on disk")]
    [InlineData("snmp 127.0.0.1 --community=f'ile':secret", "only in the file on disk")]
    [InlineData("http http://127.0.0.1/ --header env:ARGUS_TEST_HEADER", "only in the file on disk")]
    [InlineData("tls 127.0.0.1 --ca-file secret", "only in the file on disk")]
    public async Task The_editor_refuses(string line, string cause)
    {
        await using var head = await TestHead.StartAsync();
        Assert.Contains(cause, Assert.Single(Edit(head, line).Problems).Cause);
    }

    [Fact]
    public async Task A_line_that_reads_a_secret_may_be_kept_but_not_redirected_and_secrets_are_masked()
    {
        await using var head = await TestHead.StartAsync();
        var server = head.Client.BaseAddress!.Authority;
        head.Folder.Write("secret", "X-Key: hush");
        var line = $"http http://a:hush@{server}/healthz?k=hush --header file:secret --header='X-Other: a hush' --user a "
            + "--password 'a hush' # hush";
        var shown = head.Reload(Checks(line)).Config!.MaskedXml!;
        Assert.DoesNotContain("hush", shown);
        Assert.Contains("--user a --password ********", shown);
        Assert.Empty(Edit(head, line, "ping 127.0.0.1").Problems);
        Assert.Null(Edit(head, line.Replace("healthz", "other")).Config);
    }

    private static string Checks(params string[] lines) =>
        $"<checks>{string.Concat(lines.Select(line => $"<check>{line}</check>"))}</checks>";

    private static ConfigResult Edit(TestHead head, params string[] lines) =>
        head.Get<RunningConfig>().TryEdit(Encoding.UTF8.GetBytes($"<argus-config>{Checks(lines)}</argus-config>"));

    private static async Task<string[]> FiringAsync(TestHead head) =>
    [
        .. (await head.GetJsonAsync("/api/v1/alerts?state=firing")).AsArray()
            .Select(alert => $"{alert!["trigger"]}: {alert["info"]}"),
    ];
}
