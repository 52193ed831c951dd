using System.Xml.Linq;
using Argus.Eye.Probes;
using Argus.Eye.Probes.Adapters.Munin;

namespace Argus.Eye.Tests.Probes.Adapters;

public sealed class MuninTests : IDisposable
{
    private readonly FixtureMachine _machine = new();

    public MuninTests() => Prerequisite.Linux();

    public void Dispose() => _machine.Dispose();

    [Theory]
    [InlineData("a.cdef a,1000,/", "1500", "1.5", "")]
    [InlineData("a.cdef a,9,*,5,/,32,+", "100", "212", "")]
    [InlineData("a.cdef a,b,-", "7", "", "")]
    [InlineData("a.max 100", "101", "", "")]
    [InlineData("a.max 100\na.critical 98", "101", "", "critical")]
    [InlineData("a.min 0\na.warning 1:", "-1", "", "warning")]
    [InlineData("a.warning 5\na.unknown_limit 1", "U", "", "unknown")]
    [InlineData("warning 5\nunknown_limit 1", "U", "", "unknown")]
    [InlineData("a.unknown_limit 1", "U", "", "")]
    [InlineData("a.warning 5", "-1", "-1", "ok")]
    [InlineData("a.warning 5:", "1767607200:4", "4", "warning")]
    [InlineData("a.warning :5\na.critical 1:9", "10", "10", "critical")]
    [InlineData("a.warning 5", "U", "", "")]
    public async Task A_gauge_is_bounded_judged_and_scaled(string config, string value, string stored, string status)
    {
        var probe = await Run(config, $"a.value {value}");
        Assert.Equal((stored, status), (probe.Text("group/metric"), probe.Text("group/metric/@status")));
        Assert.Equal(config.Contains("a,b"), probe.Text("note").Contains("cdef"));
    }

    [Fact]
    public async Task A_counter_is_scaled_exactly_and_judged_by_its_rate_from_run_to_run()
    {
        const string Config = """
            graph_title Traffic
            graph_vlabel bits in (-) / out (+) per ${graph_period}
            down.type DERIVE
            down.min 0
            down.max 1000
            down.graph no
            down.cdef down,8,*
            down.warning 5
            up.negative down
            spare.graph no
            """;
        var first = await Run(Config, "down.value 1000000000000000001");
        Assert.Equal(["down", "up"], first.Series());
        Assert.Equal(("8000000000000000008", ""), (first.Text("group/metric"), first.Text("group/metric/@status")));
        Assert.Equal(["down", "Traffic", "COUNTER", "bit/s"],
            first.Texts("group/metric[1]/@*[namespace-uri() and local-name() != 'max']"));
        Assert.Equal(8000, first.Number("group/metric/@*[local-name() = 'max']"));

        _machine.Time.Advance(TimeSpan.FromSeconds(10));
        Assert.Equal("48 warning above 40",
            (await Run(Config, "down.value 1000000000000000061")).Text("concat(.//@rate, ' ', .//@status, ' ', .//@warning)"));
        _machine.Time.Advance(TimeSpan.FromSeconds(10));
        Assert.Empty((await Run(Config, "down.value 3")).Texts(".//@rate"));
    }

    [Theory]
    [InlineData("a.cdef a,b,-", "700")]
    [InlineData("a.cdef a,b,-\nb.cdef b,2,*", "700")]
    [InlineData("b.cdef b,2,*\na.cdef a,b,-", "400")]
    [InlineData("graph_order b a\na.cdef a,b,-\nb.cdef b,2,*", "400")]
    [InlineData("a.cdef a,b,-\nb.max 200", "")]
    [InlineData("a.cdef b,2,*", "600")]
    [InlineData("a.cdef a,0,/", "")]
    [InlineData("a.cdef a,PREV,ADDNAN", "1000")]
    [InlineData("a.sum b plugin.b plugin:c\nc.label c\na.cdef a,10,/", "60")]
    [InlineData("graph_order a=plugin.b", "300")]
    public async Task A_field_may_be_made_from_others(string config, string value)
    {
        var probe = await Run(config, "a.value 1000\nb.value 300");
        Assert.Equal((value, ""), (probe.Text("group/metric[@name = 'a']"), probe.Text("note")));
    }

    [Theory]
    [InlineData("a.cdef a,600,TREND", "'TREND'")]
    [InlineData("a.cdef a,+", "too few")]
    [InlineData("a.cdef a,1", "leaves 2")]
    [InlineData("a.sum other.b", "'other.b'")]
    public async Task A_field_that_cannot_be_worked_out_is_unknown(string config, string cause)
    {
        var probe = await Run(config, "a.value 1");
        Assert.Equal("", probe.Text("group/metric"));
        Assert.Contains(cause, probe.Text("note"));
    }

    [Theory]
    [InlineData("", "a,b,-", "7", "mails / second")]
    [InlineData("", "a,-1,*", "-10", "mails / second")]
    [InlineData("", "b,100,*,a,/", "30", "mails / second")]
    [InlineData("minute", "a,b,-", "7", "mails / second")]
    [InlineData("minute", "a,500,MIN", "500", "mails / minute")]
    public async Task A_cdef_of_counters_works_on_their_rates(string period, string cdef, string value, string unit)
    {
        var config = $"graph_period {period}\ngraph_vlabel mails / ${{graph_period}}\n"
            + $"a.type DERIVE\nb.type COUNTER\na.cdef {cdef}";
        Assert.Equal("", (await Run(config, "a.value 5000\nb.value 100")).Text("group/metric"));
        _machine.Time.Advance(TimeSpan.FromSeconds(10));
        var probe = await Run(config, "a.value 5100\nb.value 130");
        Assert.Equal((value, unit), (probe.Text("group/metric"), probe.Text("group/metric/@*[local-name() = 'unit']")));
        Assert.Empty(probe.Texts("group/metric[1]/@*[local-name() = 'datasourcedef']"));
    }

    [Theory]
    [InlineData("minute", "mails / ${graph_period}", "mails / second", "mails / minute")]
    [InlineData("minute", "mails / minute", "mails / second", "mails / minute")]
    [InlineData("minute", "bytes/min", "B/s", "bytes/min")]
    [InlineData("hour", "Jobs per hour", "Jobs per second", "Jobs per hour")]
    [InlineData("hour", "jobs", "jobs per second", "jobs")]
    public async Task Number_and_unit_agree_whatever_the_period(string period, string label, string rateUnit, string gaugeUnit)
    {
        var config = $"graph_period {period}\ngraph_vlabel {label}\na.type DERIVE\na.cdef a,2,*\na.warning 0.5\na.critical 2";
        await Run(config, "a.value 0\nb.value 5");
        _machine.Time.Advance(TimeSpan.FromHours(2));
        var probe = await Run(config, "a.value 7200\nb.value 5");
        Assert.Equal([rateUnit, gaugeUnit], probe.Texts("group/metric/@*[local-name() = 'unit']"));
        Assert.Equal("2 warning above 1", probe.Text("concat(.//@rate, ' ', .//@status, ' ', .//@warning)"));
    }

    [Theory]
    [InlineData("RPM", "", "60")]
    [InlineData("%", "a.cdef a,60,/", "1")]
    public async Task A_unit_that_cannot_be_reworded_gets_the_number_that_Munin_draws(string unit, string cdef, string rate)
    {
        var config = $"graph_period minute\ngraph_vlabel {unit}\na.type DERIVE\n{cdef}";
        await Run(config, "a.value 0");
        _machine.Time.Advance(TimeSpan.FromMinutes(2));
        var probe = await Run(config, "a.value 120");
        Assert.Equal((unit, rate), (probe.Text(".//@*[local-name() = 'unit']"), probe.Text(".//@rate")));
    }

    [Theory]
    [InlineData("", "U U U U 1", "- - unknown unknown ok")]
    [InlineData("", "70 U U U", "critical critical critical unknown")]
    [InlineData("", "U U 1 none none none", "- - ok ok ok unknown")]
    [InlineData("t.unknown_limit 2", "1 U U", "ok ok unknown")]
    [InlineData("t.unknown_limit 1\nt.type COUNTER", "1 2 U", "- ok unknown")]
    public async Task A_field_with_a_limit_keeps_its_status_until_it_stays_unknown(string config, string values, string statuses)
    {
        foreach (var (value, status) in values.Split(' ').Zip(statuses.Split(' ')))
        {
            _machine.Time.Advance(TimeSpan.FromMinutes(5));
            var probe = await Run($"t.critical 60\n{config}", value == "none" ? "b.value 1" : $"t.value {value}");
            Assert.Equal(status.Trim('-'), probe.Text("group/metric/@status"));
        }
    }

    [Fact]
    public async Task Counters_that_a_released_eye_saved_give_a_rate()
    {
        var then = _machine.Time.GetUtcNow().ToUnixTimeMilliseconds() - 10_000;
        _machine.Files.Write("kept/munin-plugin/counters", $"1\n{_machine.Context.System.BootId}\n{then}\n100 a\n");
        Assert.Equal("5", (await Run("a.type COUNTER", "a.value 150")).Text(".//@rate"));
    }

    [Fact]
    public async Task The_path_of_a_wildcard_plugin_has_its_name_once()
    {
        _machine.Files.WriteScript("pg_", "echo \"graph_title ${0#*pg_}\"; echo a.value 1");
        Assert.Equal("ALL", (await Read("pg_ALL")).Text("group/@title"));
    }

    [Fact]
    public async Task Graphs_of_a_multigraph_stay_apart_and_values_in_the_config_spare_the_fetch()
    {
        var probe = await Run(
            "multigraph io\ngraph_title IO\nr.value 1\nmultigraph io.sda\ngraph_title IO\nr.value 2", "multigraph io\nr.value 9");
        Assert.Equal(["r[io]", "r[io.sda]"], probe.Series());
        Assert.Equal(["1", "2"], probe.Texts("group/metric"));
        Assert.Equal(["IO", "IO (io.sda)"], probe.Texts("group/@title"));
    }

    [Fact]
    public async Task A_wildcard_plugin_gets_its_name_its_settings_and_lasting_state()
    {
        _machine.Files.WriteScript("q_", "exit 1");
        _machine.Files.WriteScript("q_len_", """
            echo run >> "$MUNIN_STATEFILE"
            echo "graph_title ${0##*/} $a $b $c"
            echo "runs.value $(cat "$MUNIN_PLUGSTATE"/* | wc -l)"
            """);
        _machine.Files.Write(
            "conf/node", "[q_len_mail]\nenv.a exact # why\n[q_*]\nenv.a wild\nenv.b two words\nenv.c file\n[other]\nenv.b no");
        string[] line = ["q_len_mail", "--conf", "conf", "--env", "c=line"];
        Assert.Equal("q_len_mail exact two words line", (await Read(line)).Text("group/@title"));
        Assert.Equal(2, (await Read(line)).Number("group/metric"));
    }

    [Theory]
    [InlineData("echo no database >&2; exit 1", "config exited with status 1; it said: no database")]
    [InlineData("echo a.label A", "gave no values")]
    public async Task A_plugin_without_values_fails(string script, string error)
    {
        _machine.Files.WriteScript("plugin", script);
        Assert.StartsWith(error, (await Assert.ThrowsAsync<ProbeException>(() => Read("plugin"))).Message);
    }

    private async Task<XElement> Read(params string[] words)
    {
        await using var probe = MuninProbe.Create(
            words, _machine.Files.Path, _machine.Context with { PluginFolder = _machine.Files.PathOf("kept") });
        return await probe.ReadAsync();
    }

    private Task<XElement> Run(string config, string values)
    {
        _machine.Files.Write("config", config);
        _machine.Files.Write("values", values);
        _machine.Files.WriteScript("plugin", "cat ${1:-values}");
        return Read("plugin", "--conf", _machine.Files.Write("settings", ""));
    }
}
