using System.Xml.Linq;
using Argus.Eye.Commands;
using Argus.Eye.Probes;
using Argus.Eye.Probes.Adapters;

namespace Argus.Eye.Tests.Probes.Adapters;

public sealed class NagiosTests : IDisposable
{
    private readonly FixtureMachine _machine = new();

    public NagiosTests() => Prerequisite.Linux();

    public void Dispose() => _machine.Dispose();

    [Theory]
    [InlineData(0, "up ok")]
    [InlineData(1, "up warning")]
    [InlineData(2, "down critical")]
    public async Task The_exit_status_is_the_checks_state(int status, string expected)
    {
        var probe = await Run("a <b> | n=1", status);
        Assert.Equal(expected, probe.Text("concat(check/@state, ' ', check/@status)"));
        Assert.Equal("a <b>", probe.Text(status == 2 ? "check/reason" : "check/summary"));
        Assert.Equal(1, probe.Number("metric"));
    }

    [Theory]
    [InlineData(3, "exited with status 3 (UNKNOWN); it said: no sensor")]
    [InlineData(127, "exited with status 127; it said: no sensor")]
    public async Task Any_other_status_is_the_probes_error(int status, string error) =>
        Assert.Equal(error, (await Assert.ThrowsAsync<ProbeException>(() => Run("no sensor", status))).Message);

    [Theory]
    [InlineData("'it''s a=b'=5", "it's a=b", "5", "")]
    [InlineData("free space=5%;;;;", "free space", "5", "%")]
    [InlineData("rta=12,5ms;100,0;200,0;0", "rta", "0.0125", "s")]
    [InlineData("/=2MB;;;0;9", "/", "2097152", "B")]
    [InlineData("n=18446744073709551615c", "n", "18446744073709551615", "per second")]
    [InlineData("t=-1.5e2°C,", "t", "-150", "°C")]
    [InlineData("n=U;1;2", "n", "", "")]
    public async Task Performance_data_is_read_in_base_units(string data, string name, string value, string unit)
    {
        var probe = await Run($"OK|{data}");
        Assert.Equal([name], probe.Series());
        Assert.Equal((value, unit, ""), (probe.Text("metric"), probe.Text("metric/@*[local-name() = 'unit']"), probe.Text("note")));
    }

    [Theory]
    [InlineData("10;10", "ok")]
    [InlineData("-1;10", "warning")]
    [InlineData("-1;~:10", "ok")]
    [InlineData("9;10:", "warning")]
    [InlineData("21;5:15;0:20", "critical")]
    [InlineData("10;@10:20", "warning")]
    [InlineData("900ms;800ms;1000", "warning")]
    [InlineData("U;1;2", "")]
    public async Task Ranges_mark_values(string data, string status) => Assert.Equal(status, (await Run($"OK|n={data}")).Text("metric/@status"));

    [Fact]
    public async Task Later_lines_hold_text_and_then_data_of_which_a_wrong_item_costs_only_itself()
    {
        var probe = await Run("OK | a=1 bad=1.2.3 b=2\r\nfirst\nsecond | c=3\na=4");
        Assert.Equal("first\nsecond", probe.Text("check/detail"));
        Assert.Equal(["a", "b", "c", "a (2)"], probe.Series());
        Assert.Contains("bad=1.2.3", probe.Text("note"));
    }

    [Fact]
    public void A_name_follows_the_subject_and_not_thresholds_or_order()
    {
        Assert.Equal(["nagios-check_ssh-db1"], Names("check_ssh -H db1 -t 5"));
        Assert.Equal(Names("check_disk -w 1 -p /var"), Names("check_disk --warning=2 -p /var"));
        Assert.NotEqual(Names("check_disk -p /var"), Names("check_disk -p /srv"));
        Assert.Equal(Names("check_load -w 1", "check_load -w 2"), Names("check_load -w 2", "check_load -w 1").Reverse());
        Assert.Distinct(Names("check_load", "check_load", "check_load -w 1", "--name check_load check_users"));
    }

    [Fact]
    public void A_name_may_be_given_once_for_each_host()
    {
        Assert.Empty(AdapterProbe.KeepApart([new(Create("--name a x"), "one"), new(Create("--name a y"), "two")]));
        Assert.Contains("--name a", Assert.Single(AdapterProbe.KeepApart([new(Create("--name a x"), "one"), new(Create("--name a y"), "ONE")])));
    }

    [Theory]
    [InlineData("--name a", "needs a command")]
    [InlineData("--name a.b x", "--name takes")]
    [InlineData("-w 5 x", "no option -w")]
    [InlineData("--env A x", "NAME=VALUE")]
    [InlineData("--timeout soon x", "whole number")]
    public void A_wrong_line_is_explained(string line, string error) => Assert.Contains(error, Assert.Throws<ProbeException>(() => Create(line)).Message);

    private IProbe Create(string line) => new ProbeCatalog(_machine.Context).Create(["nagios", .. line.Split(' ')], _machine.Files.Path);

    private string[] Names(params string[] lines)
    {
        ProbeLine[] probes = [.. lines.Select(line => new ProbeLine(Create(line)))];
        Assert.Empty(AdapterProbe.KeepApart(probes));
        return [.. probes.Select(line => line.Probe.Name)];
    }

    private Task<XElement> Run(string output, int status = 0)
    {
        _machine.Files.Write("output", output);
        _machine.Files.WriteScript("check_it", $"cat output; exit {status}");
        return Create("check_it").ReadAsync();
    }
}
