using System.Text.RegularExpressions;
using Argus.Head.Triggers;
using static Argus.Head.Tests.Alerting.Triggers.TriggerXml;

namespace Argus.Head.Tests.Alerting.Plugins;

public sealed class PluginTests
{
    [Fact]
    public async Task The_documented_example_raises_and_clears()
    {
        await using var head = await TestHead.StartAsync();
        Install(head.Folder);
        var manual = File.ReadAllText(Checkout.PathOf("docs/plugins.md"));
        Assert.Empty(head.Reload(Regex.Match(manual, "<triggers>.*</triggers>", RegexOptions.Singleline).Value).Problems);
        var flag = head.Folder.PathOf("flags/1.txt");

        await head.StoreAsync(Disks("web1", ("/", 1)));
        await Eventually.True(() => File.Exists(flag) && File.ReadAllText(flag) == "web1: /backup is not mounted\n", "the flag");
        await head.StoreAsync(Disks("web1", ("/", 1), ("/backup", 1)));
        await Eventually.True(() => !File.Exists(flag), "the flag to go");
    }

    [Theory]
    [InlineData("Example.FlagFileAction, ExamplePlugin", "could not be set up: <folder> is missing")]
    [InlineData("Example.RequiredMountCondition", "does not implement ITriggerAction")]
    [InlineData("Example.Absent", "broken.dll")]
    public void A_plug_in_that_cannot_be_used_is_an_error_at_load(string type, string cause)
    {
        using var folder = new TempFolder();
        Install(folder);
        var result = Load($"<triggers>\n{Action("a", type, "")}</triggers>", folder.PathOf("argus-config.xml"));
        Assert.Equal(2, result.Problems.Single().Line);
        Assert.Contains(cause, result.Problems.Single().Cause);
    }

    // With the litter of a careless copy.
    private static void Install(TempFolder folder)
    {
        folder.Write("plugins/ExamplePlugin.dll", File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "ExamplePlugin.dll")));
        folder.Write("plugins/argus-head.dll", File.ReadAllBytes(typeof(ITriggerAction).Assembly.Location));
        folder.Write("plugins/broken.dll", "not an assembly");
    }
}
