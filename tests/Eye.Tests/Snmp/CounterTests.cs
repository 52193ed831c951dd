using System.Xml.Linq;
using Argus.Eye.Probes;
using Microsoft.Extensions.Time.Testing;
using static Argus.Eye.Tests.Snmp.FakeDevice;

namespace Argus.Eye.Tests.Snmp;

/// <summary>Each poll is a new probe with only the state folder to go by, as under cron.</summary>
public sealed class CounterTests : IDisposable
{
    private readonly FakeDevice _device = new();
    private readonly TempFolder _state = new();
    private readonly FakeTimeProvider _time = new();

    public void Dispose()
    {
        _device.Dispose();
        _state.Dispose();
    }

    [Fact]
    public async Task Rollovers_of_uptime_and_of_a_counter_leave_no_gap_but_a_restart_changes_the_boot()
    {
        _device.Port(1, "wan", 4_000_000_000);
        var first = await PollAsync(4_294_960_000);
        _device.Port(1, "wan", 4_000_000_000UL + 3_562_500_000 - (1UL << 32));
        var second = await PollAsync(22_704);
        Assert.Equal(first.Boot, second.Boot);
        Assert.Equal(("60500000000", "95000000", "95"), Traffic(second, "wan"));

        _device.Port(1, "wan", 10);
        var third = await PollAsync(500);
        Assert.NotEqual(second.Boot, third.Boot);
        Assert.Equal(("80", null, null), Traffic(third, "wan"));
        Assert.Equal(third.Boot, (await PollAsync(30_510)).Boot);
    }

    [Fact]
    public async Task No_difference_is_taken_across_a_change_of_width_or_a_cleared_counter()
    {
        _device.Port(1, "wan", 500).Port(2, "lan", 500).Set($"{IfX}.6.1", Ber.Number(0, 0x46));
        _device.Set($"{If}.5.2", Ber.Number(10_000_000, 0x42));
        Assert.Equal(("4000", null, null), Traffic(await PollAsync(), "wan"));
        _device.Set($"{IfX}.6.1", Ber.Number(1UL << 40, 0x46));
        _device.Set($"{If}.10.2", Ber.Number(3, 0x41));
        var changed = await PollAsync();
        Assert.Equal(("", null, null), Traffic(changed, "wan"));
        Assert.Equal(("", null, null), Traffic(changed, "lan"));
        Assert.Equal(($"{1UL << 43}", "0", "0"), Traffic(await PollAsync(), "wan"));
    }

    [Fact]
    public async Task History_follows_the_name_and_every_name_is_distinct()
    {
        _device.Port(4, "wan", 0).Port(5, "lan", 9000).Port(6, "").Port(7, "lo").Port(8, "lo");
        Assert.Equal(["wan", "lan", "#6", "lo #7", "lo #8"], (await PollAsync()).Element.Names());
        _device.Port(4, "lan", 9300).Port(5, "wan", 600);
        var swapped = await PollAsync();
        Assert.Equal(("8", "16"), (Traffic(swapped, "lan").Rate, Traffic(swapped, "wan").Rate));
        Assert.Equal("in-bits[wan]",
            swapped.Element.Port("wan").Element("in-bits")!.Attribute(XName.Get("datasource", "urn:argus:report:1"))!.Value);
    }

    [Theory]
    [InlineData(4294967295, 10_000, "10000000000")]
    [InlineData(1410065408, 10_000, "10000000000")]
    [InlineData(0, 1000, "1000000000")]
    [InlineData(1_544_000, 2, "1544000")]
    [InlineData(100_000_000, 100_000_000, "100000000")]
    [InlineData(0, 100_000_000, null)]
    [InlineData(4294967295, 0, null)]
    public async Task Utilisation_needs_a_believable_speed(long low, long high, string? speed)
    {
        _device.Port(1, "wan").Set($"{If}.5.1", Ber.Number(low, 0x42));
        _device.Set($"{IfX}.15.1", Ber.Number(high, 0x42));
        await PollAsync();
        var port = (await PollAsync()).Element.Port("wan");
        Assert.Equal((speed, speed is null ? null : "0"), (port.Value("speed"), port.Value("in-percent")));
    }

    private static (string? Bits, string? Rate, string? Percent) Traffic(ProbeResult result, string name)
    {
        var port = result.Element.Port(name);
        return (port.Value("in-bits"), port.Value("in-rate"), port.Value("in-percent"));
    }

    // No mark leaves it to the name, by which bond0 is stacked and the others are not.
    [Theory]
    [InlineData("", "Po1=true Vl10=true")]
    [InlineData("--interfaces Gi|Po1", "Po1=true")]
    [InlineData("--interfaces Gi2|Po1|bond0", "bond0=false")]
    public async Task A_trunk_is_stacked_unless_patterns_leave_out_ports(string options, string marks)
    {
        _device.Port(1, "Gi1").Port(2, "Gi2").Port(3, "Po1").Port(4, "Vl10").Port(5, "bond0");
        _device.Set($"{If}.3.3", Ber.Number(161));
        _device.Set($"{If}.3.4", Ber.Number(53));
        var marked = (await _device.PollAsync(options)).Elements("interface")
            .Select(port => $"{port.Text("@name")}={port.Text("in-bits/@*[local-name() = 'stacked']")}");
        Assert.Equal(marks.Split(' '), marked.Where(mark => !mark.EndsWith('=')));
    }

    private Task<ProbeResult> PollAsync(uint ticks = 1_000_000)
    {
        _device.Set(Uptime, Ber.Number(ticks, 0x43));
        _time.Advance(TimeSpan.FromSeconds(300));
        var context = Polling.Machine with { Time = _time, StateFolder = _state.Path };
        return Polling.Probe($"{_device.Address} --community c", context).RunAsync(default).WaitAsync(Eventually.Deadline);
    }
}
