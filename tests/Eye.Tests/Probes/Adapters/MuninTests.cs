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
    [InlineData("a.cdef a,b,-", "7", "7", "")]
    [InlineData("a.max 100", "101", "", "")]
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
        Assert.Equal(["down", "Traffic", "COUNTER", "bit/s"], first.Texts("group/metric[1]/@*[namespace-uri() and local-name() != 'max']"));
        Assert.Equal(8000, first.Number("group/metric/@*[local-name() = 'max']"));

        _machine.Time.Advance(TimeSpan.FromSeconds(10));
        Assert.Equal("48 warning above 40", (await Run(Config, "down.value 1000000000000000061")).Text("concat(.//@rate, ' ', .//@status, ' ', .//@warning)"));
        _machine.Time.Advance(TimeSpan.FromSeconds(10));
        Assert.Empty((await Run(Config, "down.value 3")).Texts(".//@rate"));
    }

    [Fact]
    public async Task Graphs_of_a_multigraph_stay_apart_and_values_in_the_config_spare_the_fetch()
    {
        var probe = await Run("multigraph io\ngraph_title IO\nr.value 1\nmultigraph io.sda\ngraph_title IO\nr.value 2", "multigraph io\nr.value 9");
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
        _machine.Files.Write("conf/node", "[q_len_mail]\nenv.a exact # why\n[q_*]\nenv.a wild\nenv.b two words\nenv.c file\n[other]\nenv.b no");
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
        await using var probe = MuninProbe.Create(words, _machine.Files.Path, _machine.Context with { PluginFolder = _machine.Files.PathOf("kept") });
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
