using Argus.Head.Tests.Alerting.History;
using Argus.Head.Tests.Alerting.Triggers;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Site.Manual;

public class CookbookTests
{
    private static readonly string[] Recipes =
        [.. File.ReadAllText(Checkout.PathOf("docs/cookbook.md")).Split("```xml").Skip(2).Select(block => block.Split("```")[0])];

    private static string All => TriggerXml.Defaults(string.Concat(Recipes));

    [Fact]
    public void Each_recipe_loads_alone_and_with_the_others()
    {
        Assert.True(Recipes.Length >= 10);
        Assert.All(Recipes.Select(TriggerXml.Defaults).Append(All), config => Assert.Empty(TriggerXml.Load(config).Problems));
    }

    [Fact]
    public void No_recipe_drops_the_default_action()
    {
        var hook = TriggerXml.Action("hook", "WebhookAction", "<url>http://127.0.0.1:1/</url>");
        var config = TriggerXml.Defaults($"<default-action>hook</default-action>{hook}{string.Concat(Recipes)}");
        Assert.Empty(TriggerXml.Load(config).Problems);
    }

    [Theory]
    [InlineData("cpu", "<cores>2</cores><load><five-minutes>4.5</five-minutes></load>", "load 4.5 on 2 cores")]
    [InlineData(
        "disk", "<filesystem mount='/a'><size-bytes>600000000000</size-bytes><available-bytes>7000000000</available-bytes>"
            + "</filesystem>", "/a has 7 GB left")]
    [InlineData("memory", "<swap><used-percent>30</used-percent></swap>", "swap is 30% used")]
    public void Recipes_on_a_report_match(string probe, string content, string info) =>
        Assert.Equal(
            info, Assert.Single(TriggerXml.Valid(All).Try(Report("db1", Probe(probe, content), "tags='database'")).Matches).Info);

    [Theory]
    [InlineData("cpu", "busy-percent", 95)]
    [InlineData("http", "response-ms[shop]", 2500)]
    [InlineData("ping", "loss-percent[router]", 20)]
    [InlineData("network", "in-bytes[eth0]", 1e9)]
    public async Task Recipes_on_history_fire(string probe, string series, double value)
    {
        await using var head = await TestHead.StartAsync(All);
        await head.LiveAsync(30, _ => Value(series, value, probe == "network" ? Past.ByteRate : ""), probe: probe);
        Assert.StartsWith($"{probe}.{series}", Assert.Single(await head.EvaluatedAsync()));
    }
}
