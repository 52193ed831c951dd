using System.Xml.Linq;

namespace Argus.Eye.Tests.Lines;

public sealed class SlowLineTests : IDisposable
{
    private readonly FixtureMachine _machine = new();

    public SlowLineTests()
    {
        Prerequisite.Linux();
        _machine.Files.WriteScript("slow", """
            echo >>runs; n=$(wc -l <runs)
            echo "<disk name='a' arg:health='warning'><run>$n</run></disk><arg:event severity='warning'>once</arg:event>"
            count=$(((4294967000 + n * 180) % 4294967296))
            echo "<in arg:datasource='in' arg:datasourcedef='COUNTER' arg:bits='32'>$count</in>"
            """);
    }

    public void Dispose() => _machine.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_slow_line_repeats_its_result_without_its_events_and_with_rates_for_counters(bool isService)
    {
        _machine.Files.Write("probes", "--every 3m slow");
        await using var service = new RunningEye(_machine);
        List<XElement> rounds = [];
        for (var minute = 0; minute < 7; minute++)
        {
            await using var cron = new RunningEye(_machine, isService: false);
            rounds.Add(await (isService ? service : cron).RoundAsync());
        }

        var all = new XElement("all", rounds);
        Assert.Equal(["1", "1", "1", "2", "2", "2", "3"], all.Texts("//disk[@*[local-name() = 'health'] = 'warning']/run"));
        Assert.Equal(["", "", "", "1", "1", "1", "1"], all.Texts("//*[@*[local-name() = 'datasource'] = 'in']"));
        Assert.Equal((3, 0),
            (all.Number("count(//*[local-name() = 'event'])"), all.Number("count(//@*[local-name() = 'datasourcedef'])")));
        Assert.Equal(["/s"], all.Texts("//@*[local-name() = 'unit']").Distinct());
        Assert.Equal(["120"], all.Texts("//@heartbeat").Distinct());
    }

    [Fact]
    public async Task A_result_that_reached_nobody_is_taken_again_and_so_is_one_from_before_a_reboot()
    {
        _machine.Files.Write("probes", "--every 6h slow");
        Assert.Equal(["1", "2", "2"], [await CronAsync(isKept: false), await CronAsync(), await CronAsync()]);
        _machine.Files.Write("proc/sys/kernel/random/boot_id", "second");
        Assert.Equal("3", await CronAsync());
        Array.ForEach(Directory.GetFiles(_machine.Files.PathOf("state")), file => File.WriteAllText(file, "<held"));
        Assert.Equal("4", await CronAsync());

        async Task<string> CronAsync(bool isKept = true)
        {
            await using var eye = new RunningEye(_machine, isService: false);
            return (await eye.RoundAsync(isKept)).Text("//run");
        }
    }

    [Fact]
    public async Task Each_host_is_reported_as_often_as_its_fastest_line_with_the_tags_of_its_lines()
    {
        _machine.Files.WriteScript("quick", "echo '<a/>'");
        _machine.Files.Write("probes", "--tag mine quick\n--tag net --tag=floor-2 @sw --every 2m slow\n--every 30 @fast quick");
        await using var eye = new RunningEye(_machine);
        var all = new XElement("all");
        for (var step = 0; step < 5; step++)
        {
            all.Add(await eye.RoundAsync());
        }

        Assert.Equal(["eye sw fast", "fast", "eye fast", "fast", "eye sw fast"],
            all.Elements().Select(round => string.Join(' ', round.Texts("*/@host"))));
        Assert.Equal(
            ["120", "own mine", "240", "net floor-2", "120"], all.Texts("*[1]/*/@*[name() = 'heartbeat' or name() = 'tags']"));
        Assert.Equal(2, all.Number("count(//in[@*[local-name() = 'datasourcedef']])"));
    }

    [Fact]
    public async Task A_long_run_does_not_hold_up_a_services_reports()
    {
        _machine.Files.WriteScript("long", "until [ -e go ]; do sleep 0.02; done; echo '<done/>'");
        _machine.Files.Write("probes", "--every 30d --probe-timeout 30d long");
        await using var eye = new RunningEye(_machine);
        Assert.Equal(["eye"], (await _machine.WaitOut(eye.RoundAsync())).Texts("*/@host | //done"));
        _machine.Files.Write("go", "");
        await Eventually.True(async () => (await eye.RoundAsync()).Texts("//done").Length == 1, "the result");

        File.Delete(_machine.Files.PathOf("go"));
        _machine.Files.Write("probes", "--every 30d --probe-timeout 30d long edited");
        Assert.Single((await _machine.WaitOut(eye.RoundAsync())).Texts("//done"));
    }
}
