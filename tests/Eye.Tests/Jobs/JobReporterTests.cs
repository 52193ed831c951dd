using System.Net;
using System.Net.Sockets;
using System.Xml.Linq;
using Argus.Eye.Delivery;
using Argus.Eye.Jobs;
using Argus.Eye.Tests.Commands;

namespace Argus.Eye.Tests.Jobs;

public sealed class JobReporterTests : IDisposable
{
    private const string Health = "*/job/@*[local-name() = 'health']";

    private static readonly JobSettings Job = new("backup", "web1", TimeSpan.FromHours(25), TimeSpan.FromHours(1), []);

    private readonly FixtureMachine _machine = new();
    private readonly List<string> _warnings = [];

    private ReportSpool Spool => new(_machine.Files.Path, 1 << 20, _machine.Time);

    private RunningJob Now => new(_machine.Time.GetUtcNow().ToUnixTimeMilliseconds(), Due(_machine.Time.GetUtcNow()));

    public void Dispose() => _machine.Dispose();

    [Fact]
    public void A_new_run_clears_no_failure()
    {
        Assert.Equal("true", Parse(Ledger().ReportRunning()).Text("@replay"));
        Ledger().End(Result(1));
        var running = Parse(Ledger().ReportRunning());
        Assert.Equal(("critical", "", "900"), (running.Text(Health), running.Text("@replay"), running.Text("@heartbeat")));
        Assert.Empty(running.Series());
    }

    [Fact]
    public void A_quick_run_does_not_hide_one_that_overruns()
    {
        var slow = Ledger();
        slow.ReportRunning();
        _machine.Time.Advance(TimeSpan.FromHours(2));
        Assert.Equal("warning", Parse(Ledger().End(Result(0))).Text(Health));
        var end = Parse(slow.End(Result(0)));
        Assert.Equal(("ok", "90000"), (end.Text(Health), end.Text("@heartbeat")));
    }

    [Fact]
    public async Task A_failure_that_a_success_overtakes_in_the_spool_still_alerts()
    {
        using var head = new LoopbackHead("503 Service Unavailable");
        Assert.True(await ReportAsync(head.Url, 1));
        _machine.Time.Advance(TimeSpan.FromMinutes(1));
        head.Requests.Clear();
        head.StatusFor = _ => "200 OK";
        Assert.False(await ReportAsync(head.Url, 0));
        var reports = head.Requests.Select(request => XElement.Parse(request.Split("\n\n", 2)[1]));
        Assert.Equal(
            ["true critical info", " ok warning"],
            reports.Select(report => $"{report.Text("@replay")} {report.Text(Health)} {report.Text("*/*/@severity")}"));
        Assert.Empty(_warnings);
    }

    [Fact]
    public async Task A_refusal_and_an_outage_that_never_ends_are_told()
    {
        using var head = new LoopbackHead("401 Unauthorized");
        await ReportAsync(head.Url, 0);
        Assert.Contains("401", Assert.Single(_warnings));
        head.StatusFor = _ => "502 Bad Gateway";
        _machine.Time.Advance(TimeSpan.FromDays(1));
        await ReportAsync(head.Url, 0);
        Assert.Matches("waiting for 1 d: .*502", _warnings[^1]);
    }

    [Fact]
    public async Task A_Head_that_hangs_is_left_to_the_courier()
    {
        using var mute = new TcpListener(IPAddress.Loopback, 0);
        mute.Start();
        Assert.True(await _machine.WaitOut(ReportAsync($"http://{mute.LocalEndpoint}", 0)));
        Assert.Empty(_warnings);
    }

    private static long Due(DateTimeOffset start) => (start + Job.MaxTime).ToUnixTimeMilliseconds();

    private static XElement Parse(byte[]? report) => XElement.Load(new MemoryStream(report!));

    private JobLedger Ledger() => new(Job, Now, _machine.Files.Path, null, _machine.Time);

    private JobResult Result(int status) => new(Now.Start, 1.5, status, status == 0 ? null : "failed", "last words");

    private async Task<bool> ReportAsync(string url, int status)
    {
        using var head = new HeadClient(new(url), null, null);
        return await new JobReporter(Job, Now, _machine.Files.Path, Spool, head, _machine.Time, _warnings.Add)
            .RunAsync(Task.FromResult(Result(status)));
    }
}
