using System.Text;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Hosting;
using Argus.Head.Platform.Configuration;
using static Argus.Head.Tests.Alerting.Triggers.TriggerXml;

namespace Argus.Head.Tests.Platform.Configuration;

public sealed class LostFileTests
{
    private const string Banner = "The configuration file is gone";

    [Fact]
    public async Task A_start_without_the_file_of_the_last_run_warns_until_one_is_back()
    {
        await using var head = await TestHead.StartAsync(Single("//x"));
        await head.StopAsync();
        File.Delete(head.ConfigFile);

        for (var start = 1; start <= 2; start++)
        {
            await head.RestartAsync();
            Assert.Equal(start, head.Log.Count(line => line.Contains("writing <argus-config/>")));
            Assert.Contains(Banner, await head.GetTextAsync("/alerts"));
            Assert.Contains("the file is gone", await head.GetTextAsync("/config"));
            Assert.Single((await head.GetJsonAsync("/api/v1/config/running"))["problems"]!.AsArray());
        }

        Assert.Contains("the file is gone", await HeadCommand.FailAsync("check", "--strict", "--data", head.Folder.Path));
        Assert.Empty(head.Reload("").Problems);
        Assert.DoesNotContain(Banner, await head.GetTextAsync("/alerts"));
    }

    [Fact]
    public async Task A_file_that_vanishes_under_a_running_Head_stays_in_force_and_is_missed_at_the_next_start()
    {
        await using var head = await TestHead.StartAsync();
        head.Reload(Single("//x"));
        File.Delete(head.ConfigFile);
        head.Get<RunningConfig>().Reload();

        Assert.Equal(["t"], head.Get<RunningConfig>().Get<TriggerSettings>().Triggers.Keys);
        Assert.Contains("stays in force only until the Head stops", await head.GetTextAsync("/alerts"));
        await head.RestartAsync();
        Assert.Contains("only the defaults apply", await head.GetTextAsync("/alerts"));
    }

    [Fact]
    public async Task A_start_that_forgets_the_config_option_names_the_file()
    {
        using var elsewhere = new TempFolder();
        var file = elsewhere.PathOf("mine.xml");
        File.WriteAllText(file, "<argus-config/>");
        await using var head = new TestHead();
        head.Options = options => options with { Config = HeadSections.Loader.Load(file).Config! };
        await head.RestartAsync();

        head.Options = options => options;
        await head.RestartAsync();
        Assert.Contains(head.Log, line => line.Contains($"last ran with {file}") && line.Contains("--config"));
    }

    [Fact]
    public async Task A_Head_that_never_loaded_a_file_misses_none()
    {
        await using var head = await TestHead.StartAsync();
        Assert.Null(head.Reload("<nonsense/>").Config);
        File.Delete(head.ConfigFile);
        Assert.Empty(head.Get<RunningConfig>().Reload().Problems);

        await head.RestartAsync();
        Assert.DoesNotContain("The configuration", await head.GetTextAsync("/alerts"));
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("<?xml version='1.0'?>\n", "is empty")]
    [InlineData("<!-- <argus-config/> -->", "holds only comments")]
    public void A_file_with_nothing_in_it_is_refused_with_advice(string text, string state)
    {
        var problem = Assert.Single(HeadSections.Loader.Load("a.xml", Encoding.UTF8.GetBytes(text)).Problems);
        Assert.True(problem.IsError);
        Assert.EndsWith($"{state}; put its content back, or write <argus-config/> to choose the defaults", problem.Cause);
    }
}
