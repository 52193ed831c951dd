using System.Xml.Linq;
using Argus.Eye.Catalog;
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
    [InlineData("n=Ums", "n", "", "s")]
    [InlineData("'a|b'=5", "a|b", "5", "")]
    [InlineData("used=2G", "used", "2147483648", "B")]
    [InlineData("used=512M", "used", "536870912", "B")]
    [InlineData("used=2g", "used", "2147483648", "B")]
    [InlineData("used=512m", "used", "536870912", "B")]
    [InlineData("n=2k", "n", "2048", "B")]
    [InlineData("n=2Ki", "n", "2048", "B")]
    [InlineData("n=2mb", "n", "2097152", "B")]
    [InlineData("n=1PB", "n", "1125899906842624", "B")]
    [InlineData("n=2KB/s", "n", "2048", "B/s")]
    [InlineData("'c: Used Space'=50.00Gb", "c: Used Space", "53687091200", "B")]
    [InlineData("n=2Mbit", "n", "2000000", "bit")]
    [InlineData("inodes_used=5K", "inodes_used", "5000", "")]
    [InlineData("cache_hits=5K", "cache_hits", "5000", "")]
    [InlineData("cpu_usage=250m", "cpu_usage", "250", "m")]
    [InlineData("n=2kbps", "n", "2000", "bit/s")]
    [InlineData("n=2Kibit", "n", "2048", "bit")]
    [InlineData("n=2us", "n", "0.000002", "s")]
    [InlineData("n=2h", "n", "7200", "s")]
    [InlineData("age=5m", "age", "300", "s")]
    [InlineData("depth=5m", "depth", "5", "m")]
    [InlineData("temp=300K", "temp", "300", "K")]
    [InlineData("requests=5K", "requests", "5000", "")]
    [InlineData("n=5pps", "n", "5", "pps")]
    public async Task Performance_data_is_read_in_base_units(string data, string name, string value, string unit)
    {
        var probe = await Run($"OK|{data}");
        Assert.Equal([name], probe.Series());
        Assert.Equal(
            (value, unit, ""), (probe.Text("metric"), probe.Text("metric/@*[local-name() = 'unit']"), probe.Text("note")));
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
    [InlineData("1602B;10;5", "ok")]
    [InlineData("7B;10;5", "warning")]
    [InlineData("4B;10;5", "critical")]
    [InlineData("1536M;1G;2G", "warning")]
    public async Task Ranges_mark_values(string data, string status) =>
        Assert.Equal(status, (await Run($"BAD|n={data}", 2)).Text("metric/@status"));

    [Fact]
    public async Task Limits_are_in_the_base_unit_too() => Assert.Equal(
        ["outside 0 to 1024", "outside 2048 to 1048576", "1024", "2097152"],
        (await Run("OK|n=1K;1;2K:1M;1;2M")).Texts("metric/@warning | metric/@critical | metric/@lowest | metric/@highest"));

    [Theory]
    [InlineData(0, "ok ok ok")]
    [InlineData(1, "ok warning warning")]
    [InlineData(2, "ok warning critical")]
    public async Task No_value_is_worse_than_the_verdict(int status, string marks) =>
        Assert.Equal(marks.Split(' '), (await Run("x|a=1;1;2 b=2;1;2 c=3;1;2", status)).Texts("metric/@status"));

    [Theory]
    [InlineData("-W 5 -C 2", "ok")]
    [InlineData("-W 0 -C 0", "ok")]
    [InlineData("-W 50 -C 2", "warning")]
    public async Task The_size_of_check_file_age_has_lower_bounds(string limits, string status)
    {
        Prerequisite.Require(File.Exists("/usr/lib/nagios/plugins/check_file_age"), "install Debian's monitoring-plugins-basic");
        _machine.Files.Write("file", "0123456789");
        var probe = await Create($"check_file_age -w 9999 -c 9999 {limits} -f file").ReadAsync();
        Assert.Equal([status, status], probe.Texts("check/@status | metric[@name = 'size']/@status"));
    }

    [Theory]
    [InlineData("02:27:25|/orders ERROR not allowed |lines=12 warned=1", "02:27:25|/orders ERROR not allowed", "lines warned")]
    [InlineData("a|user id=5|b |n=1", "a|user id=5|b", "n")]
    [InlineData("a|user id=5 |n=1", "a|user id=5", "n")]
    [InlineData("ps | grep x found none", "ps | grep x found none", "")]
    [InlineData("12:00|GET /x code=500 not allowed", "12:00|GET /x code=500 not allowed", "")]
    [InlineData("eth0|state=UP", "eth0|state=UP", "")]
    [InlineData("OK |", "OK", "")]
    [InlineData("OK | a=1 | b=2 |", "OK", "a b")]
    [InlineData("OK | a=1 | see the wiki", "OK | see the wiki", "a")]
    [InlineData("can't | won't |'a|b'=1", "can't | won't", "a|b")]
    [InlineData("OK|a=1\n| x | y |\n12:00|user id=5\nend|b=2\nc=3", "OK\n| x | y |\n12:00|user id=5\nend", "a b c")]
    [InlineData("OK\nx|y\nretries=3", "OK\nx|y\nretries=3", "")]
    [InlineData("OK\nx |\na=1\nb=2\nthat is all", "OK\nx \nthat is all", "a b")]
    public async Task A_bar_begins_data_only_if_data_follows(string output, string text, string series)
    {
        var probe = await Run(output);
        Assert.Equal(text, string.Join('\n', probe.Texts("check/*")));
        Assert.Equal((series, ""), (string.Join(' ', probe.Series()), probe.Text("note")));
    }

    [Theory]
    [InlineData("-w5")]
    [InlineData("-w6 -c10% -t30")]
    [InlineData("-w100.0,20% -c@10:20")]
    [InlineData("-w~:5 -c-1")]
    [InlineData("-W10% -K5%")]
    [InlineData("-W10 -C5")]
    [InlineData("--warn=5 --icritical=5%")]
    public void Attached_thresholds_are_no_part_of_a_name(string thresholds)
    {
        Assert.Equal(["nagios-check_it"], Names($"check_it {thresholds}"));
        Assert.Equal(Names("check_it -p /var"), Names($"check_it {thresholds} -p /var"));
    }

    // These are the names that 0.1.0 gives.
    [Theory]
    [InlineData("-w 5 -c 10 -p /var", "-adbc0")]
    [InlineData("-W 10% -K 5% -p /var", "-2db3f")]
    [InlineData("-config x", "-0931c")]
    [InlineData("-C30", "-8dde6")]
    [InlineData("-w5|-w6|-w 7", "-59748|-5c749|")]
    [InlineData("-H db1 -c check_a|-H db1 -c check_b", "-db1-a7da2|-db1-a4da2")]
    public void Released_names_stay(string lines, string endings) => Assert.Equal(
        endings.Split('|').Select(ending => $"nagios-check_it{ending}"),
        Names([.. lines.Split('|').Select(line => $"check_it {line}")]));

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
        Assert.Contains("--name a",
            Assert.Single(AdapterProbe.KeepApart([new(Create("--name a x"), "one"), new(Create("--name a y"), "ONE")])));
    }

    [Theory]
    [InlineData("--name a", "needs a command")]
    [InlineData("--name a.b x", "--name takes")]
    [InlineData("-w 5 x", "no option -w")]
    [InlineData("--env A x", "NAME=VALUE")]
    [InlineData("--timeout soon x", "whole number")]
    public void A_wrong_line_is_explained(string line, string error) =>
        Assert.Contains(error, Assert.Throws<ProbeException>(() => Create(line)).Message);

    private IProbe Create(string line) =>
        new ProbeCatalog(_machine.Context).Create(["nagios", .. line.Split(' ')], _machine.Files.Path);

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
