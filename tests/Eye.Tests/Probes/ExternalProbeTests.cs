using System.Xml.Linq;
using Argus.Eye.Contracts.Reports;
using Argus.Eye.Probes;
using Argus.Eye.Probes.External;
using Argus.Eye.Probes.Running;
using Argus.Eye.Reports;
using Argus.Eye.Shared.Processes;

namespace Argus.Eye.Tests.Probes;

public sealed class ExternalProbeTests : IDisposable
{
    private const string StartsChild = "(sleep 600 & echo $! > pid.new; mv pid.new pid)\n";

    private readonly FixtureMachine _machine = new();

    public ExternalProbeTests() => Prerequisite.Linux();

    public void Dispose() => _machine.Dispose();

    [Theory]
    [InlineData("<depth arg:datasource=\"depth\">7</depth><other/>", "queue")]
    [InlineData("<arg:probe name=\"mail\"><depth arg:datasource=\"depth\">7</depth></arg:probe>", "mail")]
    [InlineData("\\n<?xml version=\"1.0\"?>\\r\\n<probe name=\"mail\"><depth datasource=\"depth\">7</depth></probe>", "mail")]
    [InlineData("<a:probe xmlns:a=\"urn:argus:report:1\"><depth a:datasource=\"depth\">7</depth></a:probe>", "queue")]
    [InlineData("\\357\\273\\277<depth arg:datasource=\"depth\">7</depth>", "queue")]
    public async Task A_probe_prints_its_element_or_only_the_contents(string output, string name)
    {
        var probe = await Run(Runner($"printf '{output}'"));
        Assert.Equal((ProbeElement.Name, name, 7.0), (probe.Name, probe.Text("@name"), probe.Number("depth")));
        Assert.Equal(["depth"], probe.Series());
    }

    [Theory]
    [InlineData("echo '<a/>'; printf 'no \\001queue' >&2; exit 3", "exited with status 3; it said: no \uFFFDqueue")]
    [InlineData("kill -KILL $$", "exited with status 137")]
    [InlineData("echo all fine", "printed no XML element: all fine")]
    [InlineData("true", "printed nothing")]
    [InlineData("printf '<a>\\n<b></a>'", "printed malformed XML: line 2, column 6")]
    [InlineData("printf '<a>\\001</a>'", "printed malformed XML")]
    [InlineData("echo '<!DOCTYPE a><a/>'", "DTD")]
    [InlineData("echo '<arg:probe name=\"a\"/><arg:probe name=\"b\"/>'", "more than a single arg:probe")]
    [InlineData("yes '<a>' | head -n 100000", "nested deeper")]
    [InlineData("yes '<a/>'", "more than the limit of 4 MiB")]
    public async Task A_failure_becomes_the_probes_error(string script, string cause)
    {
        var probe = await Run(Runner(script));
        Assert.Equal("queue", probe.Text("@name"));
        Assert.Contains(cause, probe.Text("@error"));
    }

    [Fact]
    public async Task A_failure_keeps_the_name_that_the_probe_gave_itself()
    {
        var runner = Runner("[ -e ran ] && exit 1; touch ran; echo '<arg:probe name=\"mail\"/>'");
        await Run(runner);
        Assert.Equal(["mail", "exited with status 1"], (await Run(runner)).Texts("@*"));
    }

    [Fact]
    public async Task A_probe_that_hangs_is_ended_with_its_orphans()
    {
        var run = Run(Runner(StartsChild + "sleep 600"));
        await Eventually.True(() => File.Exists(_machine.Files.PathOf("pid")), "the probe to start");
        Assert.Equal("timed out after 10 s", (await _machine.WaitOut(run)).Text("@error"));
        await Eventually.True(ChildHasEnded, "the child to end");
    }

    [Fact]
    public async Task A_probe_that_crashes_leaves_no_child_behind()
    {
        Assert.Equal("exited with status 1", (await Run(Runner(StartsChild + "exit 1"))).Text("@error"));
        await Eventually.True(ChildHasEnded, "the child to end");
    }

    // The clock stands still, so a probe that waited for its child would never end.
    [Theory]
    [InlineData("sleep 600 & echo $! > pid; echo '<a>1</a>'")]
    [InlineData("sleep 600 >/dev/null & echo $! > pid; echo '<a>1</a>'")]
    [InlineData(StartsChild + "yes '<b/>' | head -n 50000; echo '<a>1</a>'")]
    [InlineData("(sleep 1; echo '<a>1</a>'; exec sleep 600) & echo $! > pid")]
    public async Task A_child_in_the_background_does_not_hold_up_the_output(string script)
    {
        Assert.Equal(1, (await Run(Runner(script))).Number("a"));
        await Eventually.True(ChildHasEnded, "the child to end");
    }

    [Theory]
    [InlineData(0, "")]
    [InlineData(2, "exited with status 2; it said: <a>1</a>")]
    public async Task A_daemon_that_keeps_the_pipes_open_does_not_either(int status, string error)
    {
        var probe = await Run(Runner($"""
            setsid sh -c 'touch started; while [ -e started ]; do sleep 0.1; done' &
            until [ -e started ]; do sleep 0.05; done
            echo '<a>1</a>'; echo '<a>1</a>' >&2; exit {status}
            """));
        Assert.Equal((error, status == 0 ? "1" : ""), (probe.Text("@error"), probe.Text("a")));
    }

    [Fact]
    public async Task An_action_is_not_done_until_its_children_are()
    {
        var script = _machine.Files.WriteScript("send", "echo queued; (sleep 1; touch sent) &");
        using var process = Subprocess.Start(script, [], _machine.Files.Path);
        await process.FinishWithChildrenAsync(CancellationToken.None);
        Assert.True(File.Exists(_machine.Files.PathOf("sent")));
    }

    [Fact]
    public async Task Probes_run_side_by_side_and_each_host_gets_its_report()
    {
        _machine.Files.Write("proc/sys/kernel/random/boot_id", "b1\n");
        ProbeLine[] lines =
        [
            new(Script("a", "touch a.on; until [ -e b.on ]; do sleep 0.05; done; echo '<a/>'")),
            new(Script("b", "touch b.on; until [ -e a.on ]; do sleep 0.05; done; echo '<b/>'"), "switch1"),
            new(new ExternalProbe(_machine.Files.PathOf("missing"), [], _machine.Files.Path), "SWITCH1"),
        ];
        await using var collector = new ReportCollector(lines, new() { Host = "web1", Tags = ["x", "y"] }, _machine.Context);
        var reports = (await collector.CollectAsync(CancellationToken.None).WaitAsync(Eventually.Deadline))
            .Select(report => XElement.Load(new MemoryStream(report.ToUtf8()))).ToList();
        Assert.Equal(
            ["web1", "120", "2026-01-05T10:00:00Z", "b1", "x y", OutgoingReport.Version, "a"], reports[0].Texts("@* | */@name"));
        Assert.Equal(
            ["switch1", "120", "2026-01-05T10:00:00Z", "web1", OutgoingReport.Version, "b", "missing"],
            reports[1].Texts("@* | */@name"));
        Assert.Contains("no such file", Assert.Single(reports[1].Texts("*/@error")));
    }

    private static async Task<XElement> Run(ProbeRunner runner)
    {
        var result = await runner.RunAsync(TimeSpan.FromSeconds(10), CancellationToken.None).WaitAsync(Eventually.Deadline);
        return XElement.Load(new MemoryStream(OutgoingReport.ToUtf8(result.Element)));
    }

    private bool ChildHasEnded() =>
        new SystemRoot("/").ReadIfPresent($"proc/{File.ReadAllText(_machine.Files.PathOf("pid")).Trim()}/stat") is not { } stat
        || stat.Contains(") Z ");

    private ExternalProbe Script(string name, string body) =>
        new(_machine.Files.WriteScript(name, body), [], _machine.Files.Path);

    private ProbeRunner Runner(string body) => new(Script("queue.sh", body), null, _machine.Time);
}
