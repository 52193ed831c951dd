using System.Net;
using System.Xml.Linq;
using System.Xml.XPath;

namespace Argus.EndToEnd.Tests;

public sealed class FlowTests : IDisposable
{
    private const int Clients = 40;
    private const int CaptureBytes = Clients * 5 * 500;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Softflowd_in_every_version_reaches_a_graph_and_a_restart_makes_no_spike()
    {
        Prerequisite.Linux();
        var softflowd = Prerequisite.Tool("softflowd", "softflowd");
        FlowCapture.Write(_folder.PathOf("traffic.pcap"), Clients, packetsEach: 5, ipLength: 500);
        _folder.Write("data/argus-config.xml", "<argus-config><rrd><step>1</step></rrd></argus-config>");
        using var head = await HeadProcess.StartAsync(_folder.PathOf("data"), "--no-eye");

        using (var eye = StartEye(head))
        {
            var address = await WaitForAsync(head, "//listener/@address");
            foreach (var (index, version) in new[] { "5", "9", "10" }.Index())
            {
                var export = await ChildProcess.RunAsync(
                    softflowd, "-d", "-r", _folder.PathOf("traffic.pcap"), "-n", address, "-v", version, "-c", "none", "-p",
                    _folder.PathOf("pid"));
                Assert.True(export.ExitCode == 0, export.Errors);
                await WaitForAsync(
                    head, $"/*/*[records = {(index + 1) * Clients}][bytes = {(index + 1) * CaptureBytes}]/packets");
            }

            Assert.Equal("600", await WaitForAsync(head, "/*/*/packets"));
            Assert.Equal($"{3 * CaptureBytes}",
                await WaitForAsync(head, "//counter[@name = 'guests']/group[@name = '10.20.0.0/24']/total-bytes"));
            Assert.Contains("<caption>Named counters</caption>", await head.Client.GetStringAsync("/host/fw"));
            Assert.Equal(0, (await eye.StopAsync()).ExitCode);
        }

        using var restarted = StartEye(head);
        await WaitForAsync(head, "/*/*[bytes = 0]/interval[@seconds > 0.5]/@seconds");

        var series = await head.GetJsonAsync("/api/v1/series?host=fw&datasource=flows.bytes&from=-5m&step=1");
        Assert.Equal(3 * CaptureBytes, series["points"]!.AsArray().Sum(point => (double?)point![1] ?? 0), tolerance: 1);
        Assert.Equal(
            "PNG"u8.ToArray(), (await head.Client.GetByteArrayAsync("/graph.png?host=fw&datasource=flows.bytes&from=-1m"))[1..4]);
    }

    [Fact]
    public async Task A_reply_that_softflowd_samples_as_egress_is_no_repeat()
    {
        Prerequisite.Linux();
        var softflowd = Prerequisite.Tool("softflowd", "softflowd");
        FlowCapture.Write(_folder.PathOf("traffic.pcap"), clients: 1, packetsEach: 200, ipLength: 500, withReplies: true);
        using var head = await HeadProcess.StartAsync(_folder.PathOf("data"), "--no-eye");
        using var eye = StartEye(head);
        var address = await WaitForAsync(head, "//listener/@address");

        foreach (var (index, version) in new[] { "9", "10" }.Index())
        {
            var export = await ChildProcess.RunAsync(
                softflowd, "-d", "-r", _folder.PathOf("traffic.pcap"), "-n", address, "-v", version,
                "-s", "10", "-c", "none", "-p", _folder.PathOf("pid"));
            Assert.True(export.ExitCode == 0, export.Errors);
            Assert.Equal($"{(index + 1) * 100_000}", await WaitForAsync(head, $"/*/*[records = {(index + 1) * 2}]/bytes"));
        }
    }

    private ChildProcess StartEye(HeadProcess head)
    {
        var probes = _folder.Write("probes", "flows --listen 127.0.0.1:0 --counter 'guests: src=10.20.0.0/16 by=src/24'\n");
        return new(Checkout.Eye, ["-u", head.Url, "-c", probes, "--name", "fw", "--every", "1", "-h", "60"]);
    }

    private static async Task<string> WaitForAsync(HeadProcess head, string path)
    {
        var found = "";
        await Eventually.True(
            async () =>
            {
                using var reply = await head.Client.GetAsync("/host/fw/report.xml");
                found = reply.StatusCode == HttpStatusCode.OK
                    ? (string)XDocument.Parse(await reply.Content.ReadAsStringAsync()).XPathEvaluate($"string({path})")
                    : "";
                return found.Length > 0;
            },
            path);
        return found;
    }
}
