using System.Net;

namespace Argus.EndToEnd.Tests;

public sealed class MainJobTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_real_Eye_reports_to_a_real_Head_which_raises_an_alarm_once_and_clears_it()
    {
        Prerequisite.Linux();
        await using var mail = new MailServer();
        _folder.Write("data/argus-config.xml", Config(mail.Address));
        _folder.WriteScript(
            "queue.sh", """echo "<queue name='mail'><depth arg:datasource='depth'>$(cat depth)</depth></queue>" """);
        var probes = _folder.Write("probes.txt", "cpu\nmemory\ndisk\nnetwork\n./queue.sh\n");
        SetDepth(900);
        using var head = await HeadProcess.StartAsync(_folder.PathOf("data"), "--no-eye");
        using var eye = new ChildProcess(
            Checkout.Eye, ["-u", head.Url, "-c", probes, "--name", "web1", "--every", "1", "-h", "60"]);

        var raised = (await mail.WaitForAsync(1))[0];
        Assert.Contains("web1: mail holds 900", raised.Subject);
        await Eventually.True(
            async () => (await KnownValuesAsync(head, "queue.depth")).Count(value => value == 900) >= 3, "three more reports");
        Assert.All(await KnownValuesAsync(head, "memory.used-percent"), value => Assert.InRange(value, 0.01, 100));
        Assert.Equal(("alarm", "mail holds 900"), await StatusAsync(head));
        Assert.Contains("<h2>queue</h2>", await head.Client.GetStringAsync("/host/web1"));
        Assert.Equal("PNG"u8.ToArray(),
            (await head.Client.GetByteArrayAsync("/graph.png?host=web1&datasource=queue.depth&from=-1m"))[1..4]);
        Assert.Contains("web1: alarm", await head.Client.GetStringAsync("/rss"));
        Assert.Single(mail.Received);

        SetDepth(3);
        Assert.Contains("CLEARED", (await mail.WaitForAsync(2))[1].Subject);
        Assert.Equal(("ok", ""), await StatusAsync(head));
        Assert.Matches("(?s)CLEARED backlog.*RAISED backlog", await head.Client.GetStringAsync("/rss/alerts"));
        await Eventually.True(() => head.Process.Errors.Contains("CLEARED backlog"), "the log line");
        Assert.Equal(0, (await eye.StopAsync()).ExitCode);
        Assert.Equal(0, (await head.Process.StopAsync()).ExitCode);
        Assert.Equal(
            ["RAISED", "CLEARED"], File.ReadLines(_folder.PathOf("data/logs/triggers.log")).Select(line => line.Split(' ')[1]));
        Assert.Equal(2, mail.Received.Count);
    }

    [Fact]
    public async Task With_no_set_up_the_Head_shows_this_machine()
    {
        using var head = await HeadProcess.StartAsync(_folder.PathOf("data"));

        await Eventually.True(async () => (await head.GetJsonAsync("/api/v1/hosts")).AsArray().Count == 1, "the Head's own Eye");

        var name = (string)(await head.GetJsonAsync("/api/v1/hosts"))[0]!["name"]!;
        Assert.Contains("<h2>memory</h2>", await head.Client.GetStringAsync($"/host/{name}"));
        Assert.Contains(_folder.PathOf("data"), head.Process.Output);
        Assert.Contains("--accent", await head.Client.GetStringAsync("/argus.css"));
        Assert.Contains("The probes file", await head.Client.GetStringAsync("/docs/eye"));
    }

    [Fact]
    public async Task What_was_acknowledged_survives_a_kill()
    {
        const string Report = "<report host='h' heartbeat='600'><probe name='disk'><filesystem mount='/'>"
            + "<used-percent>99</used-percent></filesystem></probe></report>";
        using (var first = await HeadProcess.StartAsync(_folder.Path, "--no-eye"))
        {
            Assert.Equal(HttpStatusCode.OK, (await first.Client.PostAsync("/store", new StringContent(Report))).StatusCode);
            first.Process.Kill();
        }

        using var head = await HeadProcess.StartAsync(_folder.Path, "--no-eye");

        Assert.Equal(Report, await head.Client.GetStringAsync("/host/h/report.xml"));
        Assert.Equal(("alarm", "/ is 99% full"), await StatusAsync(head));
    }

    private static async Task<(string?, string?)> StatusAsync(HeadProcess head)
    {
        var host = (await head.GetJsonAsync("/api/v1/hosts"))[0]!;
        return ((string?)host["status"], (string?)host["reason"]);
    }

    private static async Task<List<double>> KnownValuesAsync(HeadProcess head, string series) =>
        [.. (await head.GetJsonAsync($"/api/v1/series?host=web1&datasource={series}&from=-5m"))["points"]!.AsArray()
            .Select(point => (double?)point![1]).OfType<double>()];

    private static string Config(string smtp) => $$"""
        <argus-config>
          <rrd><step>1</step></rrd>
          <triggers>
            <condition>
              <name>deep</name><class>XPathCondition</class>
              <parameters><expression>//queue[depth > 500]</expression>
                <description>{@name} holds {depth}</description></parameters>
            </condition>
            <action><name>alarm</name><class>AlarmAction</class></action>
            <action><name>log</name><class>LogAction</class><parameters><log-id>triggers</log-id></parameters></action>
            <action>
              <name>mail</name><class>si.xlab.research.argus.trigger.MailAction</class>
              <parameters><smtp>{{smtp}}</smtp><sender>argus@example.org</sender>
                <recipient>ops@example.org</recipient></parameters>
            </action>
            <trigger><name>backlog</name><condition>deep</condition>
              <action>alarm</action><action>log</action><action>mail</action></trigger>
          </triggers>
        </argus-config>
        """;

    // By a rename, so that the probe never reads half a file.
    private void SetDepth(int depth) =>
        File.Move(_folder.Write("depth.new", $"{depth}"), _folder.PathOf("depth"), overwrite: true);
}
