using System.Text;
using Argus.Eye.Contracts.Flows;
using Argus.Eye.Flows.Hooks;
using static Argus.Eye.Tests.Flows.Collecting.Traffic;

namespace Argus.Eye.Tests.Flows.Collecting;

public sealed class HookTests : IDisposable
{
    private const string Reason = "//hook/@*[local-name() = 'reason']";

    private static readonly FlowRecord Upload = Flow("10.1.0.5", "198.51.100.7", 2_000_000_000);

    private readonly TempFolder _folder = new();

    public HookTests() => Prerequisite.Linux();

    private string[] Written => File.Exists(_folder.PathOf("out.csv")) ? File.ReadAllLines(_folder.PathOf("out.csv"))[1..] : [];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_example_s_labels_reach_the_rules_and_outputs_and_its_counts_and_events_the_report()
    {
        Prerequisite.Tool("python3", "python3");
        await using (var bench = Start(
            $"'{Checkout.PathOf("examples/hooks/label-teams")}' db=10.1.0.0/16", "--hook-filter", "proto=tcp", "--rules",
            _folder.Write("rules", "teams: keep=label.team")))
        {
            bench.Add(Upload with { Bytes = 5 }, Upload with { Protocol = 17, Bytes = 7 }, Upload with { IsRepeat = true },
                Upload).Report(1);

            var report = await bench.UntilAsync("*[local-name() = 'event']");

            Assert.Equal("10.1.0.5 sent 2000 MB to 198.51.100.7", report.At("*[@severity = 'warning']"));
            Assert.Equal(["hook-count[bytes from db]=2000000005"], report.Series("hook"));
        }

        Assert.Equal(["7,\"\"", "2000000005,\"db\""], Written);
    }

    [Fact]
    public async Task A_hook_that_dies_is_restarted_and_no_flow_is_lost_with_it()
    {
        await using (var bench =
            Start(_folder.WriteScript("hook", """echo '{"values":{"v":0.001}}'; read -r line; echo oops >&2; exit 3""")))
        {
            Assert.Equal("0.001", (await bench.UntilAsync("hook-value")).At("hook-value"));

            bench.Add(Upload).Report(1);

            // The clock stands still, so the restart waits.
            var report = await bench.UntilAsync($"{Reason} and not(hook-value)");

            Assert.Equal("it exited with status 3: oops", report.At(Reason));
            await bench.UntilAsync("hook-value and //problem[@name = 'hook-restarts']/total = 1", stepSeconds: 1);
            await bench.UntilAsync($"not({Reason})", stepSeconds: 10);
        }

        Assert.Equal(["2000000000,\"\""], Written);
    }

    [Fact]
    public async Task A_hook_that_hangs_is_found_by_one_unread_flow_and_holds_up_nothing()
    {
        await using (var bench = Start(_folder.WriteScript("hook", """while echo '{"values":{"a":1}}'; do sleep 0.01; done""")))
        {
            Assert.Contains("took no flow", (await bench.Add(Upload).UntilAsync(Reason, stepSeconds: 3)).At(Reason));

            var report = bench.Add(Enumerable.Repeat(Upload, 99_999)).Report();

            Assert.Equal("true", report.At("//problem[@name = 'hook-skipped']/total > 0"));
        }

        Assert.Equal(100_000, Written.Length);
    }

    [Fact]
    public async Task Late_labels_are_counted()
    {
        await using var bench = Start(
            _folder.WriteScript("hook", """read -r one; read -r two; echo '{"id":1,"labels":{"team":"x"}}'; cat >/dev/null"""));

        bench.Add(Upload).Report(6);
        bench.Add(Upload).Report(1);

        Assert.Contains("too late for 1 flows", (await bench.UntilAsync(Reason)).At(Reason));
    }

    [Fact]
    public async Task A_hook_s_output_is_bounded_and_chatter_hides_no_alarm()
    {
        await using var bench = Start(_folder.WriteScript("hook", """
            head -c 70000 /dev/zero | tr '\0' x; echo
            for n in $(seq 150); do echo "{\"counts\":{\"c$n\":1},\"event\":{\"text\":\"$n\"}}"; done
            echo '{"event":{"text":"<fire>\u0000","severity":"critical"}}'; touch done; cat >/dev/null
            """.Replace("touch done", $"touch {_folder.PathOf("done")}")));
        await Eventually.True(() => File.Exists(_folder.PathOf("done")), "the hook to print");

        var report = await bench.UntilAsync("*[@severity = 'critical']");

        Assert.Equal("100 2 <fire>\uFFFD", report.At(
            "concat(count(hook-count), ' ', //problem[@name = 'hook-bad-lines']/total, ' ', *[@severity = 'critical'])"));
    }

    [Theory]
    [InlineData("hello", "not a JSON object")]
    [InlineData("[1]", "not a JSON object")]
    [InlineData("""{"label":{}}""", "'label' is none of")]
    [InlineData("""{"labels":{"a":"b"}}""", "need the id")]
    [InlineData("""{"id":1,"labels":{"Team":"b"}}""", "no name for a label")]
    [InlineData("""{"id":1,"labels":{"a":"\ud800"}}""", "valid texts")]
    [InlineData("""{"id":"1"}""", "'id' has a value")]
    [InlineData("""{"values":{"a":1e999}}""", "'values' has a value")]
    [InlineData("""{"counts":{"a":-1}}""", "'counts' has a value")]
    [InlineData("""{"values":{"a[0]":1}}""", "without [ or ]")]
    [InlineData("""{"event":{"text":"a","severity":"high"}}""", "severity is")]
    public void A_wrong_answer_is_explained(string line, string message) =>
        Assert.Contains(message, Assert.Throws<FormatException>(() => HookAnswer.Parse(Encoding.UTF8.GetBytes(line))).Message);

    [Fact]
    public async Task An_output_that_cannot_be_written_is_unwell_and_counts_its_losses()
    {
        await using var bench = new PipelineBench("--nemea", _folder.PathOf("missing/out.csv"));

        var report = await bench.Add(Upload).UntilAsync("//problem[@name = 'nemea-lost']/total = 1", stepSeconds: 1);

        Assert.StartsWith("cannot write", report.At("//nemea/@*[local-name() = 'reason']"));
    }

    [Fact]
    public async Task A_pipe_that_nobody_reads_is_unwell()
    {
        await ChildProcess.RunAsync("mkfifo", _folder.PathOf("pipe"));
        await using var bench = new PipelineBench("--nemea", _folder.PathOf("pipe"));

        await bench.UntilAsync("contains(//nemea/@*[local-name() = 'reason'], 'stalled')", stepSeconds: 6);

        Assert.StartsWith("ipaddr SRC_IP,", (await ChildProcess.RunAsync("head", "-1", _folder.PathOf("pipe"))).Output);
    }

    private PipelineBench Start(string hook, params string[] options) =>
        new(["--hook", hook, "--nemea", _folder.PathOf("out.csv"), "--nemea-fields", "BYTES,?TEAM=label.team", .. options]);
}
