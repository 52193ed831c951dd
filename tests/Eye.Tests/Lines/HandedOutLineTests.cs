using System.Net;
using Argus.Eye.Embedding;
using Argus.Eye.Probes;
using Argus.Eye.Tests.Commands;

namespace Argus.Eye.Tests.Lines;

public sealed class HandedOutLineTests : IDisposable
{
    private const string Reason = "//*[@name = 'eye']/lines/@*[local-name() = 'reason']";

    private readonly FixtureMachine _machine = new();
    private readonly Allowance _allowance;

    public HandedOutLineTests()
    {
        Prerequisite.Linux();
        _machine.Files.Write("probes", "raid");
        _machine.Files.Write("open/metrics", "up 1\n");
        _machine.Files.Write("open-not/metrics", "up 1\n");
        File.CreateSymbolicLink(_machine.Files.PathOf("open/link"), "../open-not");
        _allowance = new([_machine.Files.PathOf("open")], [IPNetwork.Parse("127.0.0.2/32"), IPNetwork.Parse("0.0.0.0/8")]);
    }

    public void Dispose() => _machine.Dispose();

    [Theory]
    [InlineData("/bin/true", "cannot hand out '/bin/true'")]
    [InlineData("nagios /bin/true", "cannot hand out 'nagios'")]
    [InlineData("munin /bin/true", "cannot hand out 'munin'")]
    [InlineData("flows --hook /bin/true", "cannot hand out 'flows'")]
    [InlineData("snmp 127.0.0.2 --community hush", "cannot have a secret")]
    [InlineData("snmp 127.0.0.2 --community env:ARGUS_TOKEN", "cannot have a secret")]
    [InlineData("http http://127.0.0.2/ --header=env:ARGUS_TOKEN", "cannot have a secret")]
    [InlineData("http http://me:hush@127.0.0.2/", "cannot have a user")]
    [InlineData("prometheus http://me:hush@127.0.0.2/", "cannot have a user")]
    [InlineData("process mysql --command password=h", "cannot have --command")]
    [InlineData("containers --socket /x", "cannot have --socket")]
    public async Task A_secret_or_a_program_is_refused_by_the_Eye_and_beforehand_by_the_Head(string line, string cause)
    {
        Assert.Contains(cause, await RefusalAsync(line));
        Assert.Contains(cause, EmbeddedProbes.WhyNotHandedOut(line));
    }

    [Theory]
    [InlineData("prometheus {0}/open-not/metrics")]
    [InlineData("prometheus {0}/open/../open-not/metrics")]
    [InlineData("prometheus {0}/open/link/metrics")]
    [InlineData("prometheus http://127.0.0.2/ --token-file {0}/probes")]
    [InlineData("http http://127.0.0.2/ --header file:{0}/probes")]
    [InlineData("tls 127.0.0.2 --ca-file {0}/probes")]
    [InlineData("snmp 127.0.0.2 --community file:{0}/probes")]
    public async Task A_file_beyond_the_allowed_paths_is_refused(string line)
    {
        line = line.Replace("{0}", _machine.Files.Path);
        Assert.Contains("see its --allow-path", await RefusalAsync(line));
        Assert.Null(EmbeddedProbes.WhyNotHandedOut(line));
    }

    [Theory]
    [InlineData("http http://127.0.0.1:{0}/ --body x")]
    [InlineData("http http://localhost:{0}/ --body x")]
    [InlineData("http http://[::ffff:127.0.0.1]:{0}/ --body x")]
    [InlineData("tcp 0.0.0.0:{0}")]
    [InlineData("tls 127.0.0.1:{0}")]
    [InlineData("dns a.test --server 127.0.0.1:{0}")]
    [InlineData("ping 127.0.0.1")]
    [InlineData("prometheus http://127.0.0.1:{0}/")]
    [InlineData("snmp 127.0.0.1:{0} --community file:{1}/open/metrics")]
    public async Task An_address_beyond_the_allowed_ones_is_an_error_and_is_not_reached(string line)
    {
        using var server = new LoopbackHead();
        await using var eye = new RunningEye(_machine);
        eye.HandOut(_allowance, line.Replace("{0}", $"{new Uri(server.Url).Port}").Replace("{1}", _machine.Files.Path));
        Assert.Contains("see its --allow-address", (await eye.RoundAsync()).Text("//@error"));
        Assert.Empty(server.Requests);
    }

    [Fact]
    public async Task A_redirect_does_not_lead_beyond_the_allowed_addresses()
    {
        using var server = new LoopbackHead("307 Moved\r\nLocation: http://127.0.0.2:1/");
        await using var eye = new RunningEye(_machine);
        eye.HandOut(new([], [IPNetwork.Parse("127.0.0.1/32")]), $"http {server.Url} --body x");
        Assert.Contains("the address 127.0.0.2", (await eye.RoundAsync()).Text("//@error"));
        Assert.Single(server.Requests);
    }

    [Fact]
    public async Task Allowed_lines_run_beside_a_refused_one()
    {
        await using var eye = new RunningEye(_machine);
        var file = $"prometheus {_machine.Files.PathOf("open/metrics")}";
        eye.HandOut(_allowance, "raid", "/bin/true", file, file, "zfs");
        var all = await eye.RoundAsync();
        Assert.Equal(["raid", "prometheus-metrics", "zfs", "eye"], all.Texts("*/*/@name | //@error | //array"));
        Assert.Contains("the Head, line 2", all.Text(Reason));

        // A link that is made later is seen when the file is opened.
        File.Delete(_machine.Files.PathOf("open/metrics"));
        File.CreateSymbolicLink(_machine.Files.PathOf("open/metrics"), "../open-not/metrics");
        Assert.Contains("--allow-path", (await eye.RoundAsync()).Text("//@error"));
        eye.HandOut(_allowance);
        Assert.Equal(["raid"], (await eye.RoundAsync()).Texts("*/*/@name"));
    }

    [Fact]
    public async Task Lines_for_one_probe_of_the_whole_server_add_up_and_no_other_is_dropped_in_silence()
    {
        _machine.Files.Write("probes", "raid md1\n--tag disks raid md2\nnetwork ^lo$");
        await using var eye = new RunningEye(_machine);
        eye.HandOut(_allowance, "raid md3", "raid md4 md1", "raid --wrong", "network ^eth");
        var all = await eye.RoundAsync();
        Assert.Equal(["own disks", "raid", "md1", "md2", "md3", "md4"], all.Texts("*/@tags | */*[array]/@name | //array/@name"));
        Assert.Contains("line 3 (raid): raid has no option", all.Text(Reason));
        Assert.Contains("(network): the Eye has a line of its own", all.Text(Reason));

        var raid = eye.Lines.Lines[0].Probe;
        await eye.RoundAsync();
        Assert.Same(raid, eye.Lines.Lines[0].Probe);
    }

    private async Task<string> RefusalAsync(string line)
    {
        await using var eye = new RunningEye(_machine);
        eye.HandOut(_allowance, line);
        var all = await eye.RoundAsync();
        Assert.Equal(["raid", "eye"], all.Texts("*/*/@name"));
        Assert.DoesNotContain("hush", all.ToString());
        return all.Text(Reason);
    }
}
