using Argus.Eye.Probes.Sensors;

namespace Argus.Eye.Tests.Probes;

public sealed class SensorsProbeTests : IDisposable
{
    private readonly FixtureMachine _machine = new();

    public void Dispose() => _machine.Dispose();

    [Fact]
    public async Task Two_real_chips_of_one_name_give_ten_names()
    {
        var probe = await SensorsProbe.Create([], ".", new(new(Runs.RealRoot()), _machine.Time)).ReadAsync();
        Assert.Equal(
            ["55", "54", "52", "53", "50", "55", "54", "52", "53", "50"], probe.Texts("sensor[@kind = 'temperature']/value"));
        Assert.Equal((10, 10, 0),
            (probe.Texts("sensor/@name").Distinct().Count(), probe.Series().Distinct().Count(), probe.Faults().Length));
    }

    [Theory]
    [InlineData("temp1 input=84000 max=84000 crit=100000", "warning: 84 °C has reached the limit of 84 °C")]
    [InlineData("temp1 input=101500 max=84000 crit=100000", "critical: 101.5 °C has reached the critical 100 °C")]
    [InlineData("temp1 input=50000 crit=100000 crit_alarm=1", "warning: its chip has raised an alarm")]
    [InlineData("temp1 input=40000 max=0 crit=0 alarm=1", null)]
    [InlineData("temp1 input=40000 min=-273150 max=65261850", null)]
    [InlineData("fan1 input=0 min=600", "critical: the fan has stopped")]
    [InlineData("fan1 input=0 min=0 alarm=1", null)]
    [InlineData("fan1 input=0 min=600 target=0", null)]
    [InlineData("fan1 input=3300 max=3200", null)]
    [InlineData("in0 input=1000 min=0 max=0 alarm=1", null)]
    [InlineData("in0 input=10900 min=11400 max=12600", "warning: 10.9 V is below the limit of 11.4 V")]
    [InlineData("power1 average=310000000 max=300000000", "warning: 310 W has reached the limit of 300 W")]
    public async Task A_sensor_is_judged_by_the_limits_that_were_set(string files, string? fault)
    {
        Write(0, "chip", files);
        var probe = await _machine.CronAsync("sensors");
        Assert.Single(probe.Elements("sensor"));
        Assert.Equal(fault, probe.Faults().SingleOrDefault()?.Split(' ', 3)[2]);
    }

    [Fact]
    public async Task A_sensor_that_stops_is_unknown_but_one_that_never_worked_is_left_out()
    {
        Write(0, "chip", "temp1 input=40000 max=80000");
        Write(0, "chip", "temp2 input=-128000 max=80000");
        Write(0, "chip", "temp3 input=90000 max=80000");
        Write(1, "drivetemp", "temp1 input=30000");
        Assert.Equal(["chip temp1"], (await _machine.CronAsync("sensors", "--ignore", "* temp3")).Texts("sensor/@name"));
        Write(0, "chip", "temp1 fault=1");
        Assert.Equal(["chip temp1 unknown: the sensor no longer gives a reading"],
            (await _machine.CronAsync("sensors", "--ignore", "* temp3")).Faults());
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 0)]
    public async Task Names_follow_the_devices_and_not_the_numbers_of_hwmon(int first, int second)
    {
        Prerequisite.Linux();
        foreach (var (number, device, heat) in new[] { (first, "nvme0", 30), (second, "nvme1", 60) })
        {
            Write(number, "nvme", $"temp1 input={heat}000 label=Composite");
            File.CreateSymbolicLink(_machine.Files.PathOf($"sys/class/hwmon/hwmon{number}/device"), $"../../{device}");
        }

        Assert.Equal(60, (await _machine.CronAsync("sensors")).Number("sensor[@name = 'nvme1 Composite']/value"));
    }

    [Fact]
    public async Task A_chip_that_goes_is_unknown_until_it_is_back_or_ignored_or_the_machine_reboots()
    {
        Write(0, "chip", "temp1 input=99000 crit=90000");
        Write(1, "chip", "temp1 input=40000");
        await _machine.CronAsync("sensors");
        Remove(0);
        var probe = await _machine.CronAsync("sensors");
        Assert.Equal(["chip temp1 unknown: the sensor is gone"], probe.Faults());
        Assert.Equal(40, probe.Number("sensor[@name = 'chip #2 temp1']/value"));
        Remove(1);
        Assert.Equal(2, (await _machine.CronAsync("sensors")).Faults().Length);
        Write(5, "chip", "temp1 input=40000");
        Assert.Equal(["chip #2 temp1 unknown: the sensor is gone"], (await _machine.CronAsync("sensors")).Faults());
        Assert.Empty((await _machine.CronAsync("sensors", "--ignore", "* #2 *")).Faults());

        _machine.Files.Write("sys/class/hwmon/hwmon5/device/power/runtime_status", "suspended\n");
        Assert.Empty((await _machine.CronAsync("sensors")).Faults());
        Remove(5);
        Assert.Single((await _machine.CronAsync("sensors")).Faults());
        _machine.Files.Write("proc/sys/kernel/random/boot_id", "second");
        Assert.Empty((await _machine.CronAsync("sensors")).Faults());
    }

    [Theory]
    [InlineData(40, "info: pump temp1 has been unplugged")]
    [InlineData(99, "pump temp1 unknown: the sensor is gone")]
    public async Task A_usb_device_may_be_unplugged_while_it_is_well(int heat, string told)
    {
        Prerequisite.Linux();
        Write(0, "pump", $"temp1 input={heat}000 crit=90000");
        var (link, target) = (_machine.Files.PathOf("sys/class/hwmon/hwmon0"), _machine.Files.PathOf("sys/usb1"));
        Directory.Move(link, target);
        Directory.CreateSymbolicLink(link, target);
        await _machine.CronAsync("sensors");
        File.Delete(link);
        var probe = await _machine.CronAsync("sensors");
        Assert.Equal([told], [.. probe.Events(), .. probe.Faults()]);
    }

    private void Remove(int number) => Directory.Delete(_machine.Files.PathOf($"sys/class/hwmon/hwmon{number}"), recursive: true);

    private void Write(int number, string chip, string files)
    {
        var words = files.Split(' ');
        _machine.Files.Write($"sys/class/hwmon/hwmon{number}/name", $"{chip}\n");
        foreach (var file in words[1..].Select(word => word.Split('=')))
        {
            _machine.Files.Write($"sys/class/hwmon/hwmon{number}/{words[0]}_{file[0]}", $"{file[1]}\n");
        }
    }
}
