using Argus.Head.Charts.Planning;
using Argus.Head.Tests.Charts.Drawing;
using static Argus.Head.Tests.Charts.Drawing.SampleCharts;

namespace Argus.Head.Tests.Charts.Planning;

public sealed class GraphPlannerTests
{
    [Fact]
    public void Series_with_one_title_share_a_graph_and_others_stand_alone()
    {
        var stopped = Info("cpu.old", "Load") with { IsStopped = true };

        var graphs = GraphPlanner.Plan(
            [Info("cpu.l1", "Load"), Info("q.depth"), stopped, Info("cpu.l5", "Load")], SampleCharts.Settings());

        Assert.Equal(["cpu Load: cpu.l1 cpu.l5", "q q.depth: q.depth"], graphs.Select(Describe));
    }

    [Fact]
    public void The_first_matching_rule_groups_hides_or_sets_apart()
    {
        var settings = SampleCharts.Settings(
            Rule(@"net\..*\[lo\]", "<hidden>true</hidden>"),
            Rule(@"net\.\w+\[(.*)\]", "<group>Link $1</group><description>Traffic</description>"),
            Rule("cpu.l5", "<group/>"),
            Rule("cpu", "<hidden/>"));
        string[] names = ["net.in[lo]", "net.in[a]", "net.in[b]", "net.out[a]", "cpu.l1", "cpu.l5"];

        var graphs = GraphPlanner.Plan(names.Select(name => Info(name, "All")), settings);

        Assert.Equal(
            ["net Link a: net.in[a] net.out[a]", "net Link b: net.in[b]", "cpu All: cpu.l1", "cpu cpu.l5: cpu.l5"],
            graphs.Select(Describe));
        Assert.Equal("Traffic", settings.DescriptionOf("net.in[a]"));
        Assert.Null(settings.DescriptionOf("net.in[lo]"));
    }

    [Fact]
    public void Mixed_units_are_split_under_keys_that_differ()
    {
        var graphs = GraphPlanner.Plan(
            [Info("d.a", "D~2"), Info("d.b", "D", "B"), Info("d.c", "D", "%")], SampleCharts.Settings());

        Assert.Equal(["D~2", "D (B)", "D (%)"], graphs.Select(graph => graph.Title));
        Assert.Equal(["D~2", "D", "D~3"], graphs.Select(graph => graph.Key));
    }

    [Fact]
    public void Planning_around_a_key_gives_its_graph_without_the_unrelated()
    {
        var series = new[] { Info("d.a", "D~2"), Info("e.a", "DE"), Info("d.b", "D", "B"), Info("d.c", "D", "%"), Info("D~3") };
        var settings = SampleCharts.Settings();

        Assert.All(GraphPlanner.Plan(series, settings), graph => Assert.Equal(
            Describe(graph), Describe(GraphPlanner.Plan(series, settings, graph.Key).Single(each => each.Key == graph.Key))));
        Assert.Equal("DE", Assert.Single(GraphPlanner.Plan(series, settings, around: "DE")).Key);
    }

    [Fact]
    public void A_crowd_is_split_with_each_instance_kept_together()
    {
        var series = Enumerable.Range(0, 20_000).Select(n => Info($"net.{(n < 10_000 ? "in" : "out")}[{n % 10_000}]", "Net"));

        var graphs = GraphPlanner.Plan(series, SampleCharts.Settings());

        Assert.Equal(2000, graphs.DistinctBy(graph => graph.Key).Count());
        Assert.Equal("Net, 2000 of 2000", graphs[^1].Title);
        Assert.All(graphs, graph => Assert.Equal(5, graph.Members.DistinctBy(each => SeriesNames.InstanceOf(each.Name)).Count()));
    }

    [Theory]
    [InlineData("disk.used[/] disk.used[/var]", "/ /var")]
    [InlineData("net.in[eth0.1] net.out[eth0.1]", "in out")]
    [InlineData("net.in[a] net.out[b]", "in[a] out[b]")]
    [InlineData("cpu.load1 cpu.load15", "load1 load15")]
    [InlineData("a.x b.x", "a.x b.x")]
    [InlineData("disk.used[/]", "used[/]")]
    public void Labels_leave_out_what_all_names_share(string names, string labels) =>
        Assert.Equal(labels.Split(' '), SeriesNames.Labels(names.Split(' ')));

    private static string Describe(HostGraph graph) =>
        $"{graph.Probe} {graph.Title}: {string.Join(' ', graph.Members.Select(member => member.Name))}";
}
