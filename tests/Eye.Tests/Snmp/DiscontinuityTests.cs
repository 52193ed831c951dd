using System.Xml.Linq;
using Argus.Eye.Probes;
using Argus.Eye.Snmp;
using Argus.Eye.Snmp.Options;
using Microsoft.Extensions.Time.Testing;
using static Argus.Eye.Tests.Snmp.FakeDevice;

namespace Argus.Eye.Tests.Snmp;

/// <summary>Polls are five minutes apart, and by default each is a new probe, as under cron.</summary>
public sealed class DiscontinuityTests : IDisposable
{
    private const string Custom = "1.3.9.0";
    private const uint Step = 30_000;
    private const uint Day = 8_640_000;

    private readonly FakeDevice _device = new();
    private readonly TempFolder _state = new();
    private readonly FakeTimeProvider _time = new();
    private SnmpProbe? _kept;

    private string Line => $"{_device.Address} --community c --scalar s={Custom},counter --column t.c={If}.10,counter";

    public void Dispose()
    {
        _device.Dispose();
        _state.Dispose();
    }

    [Theory]
    [InlineData(true, false, 500)]
    [InlineData(false, false, 500)]
    [InlineData(true, true, 900_000_000)]
    [InlineData(false, false, 900_000_000)]
    public async Task A_new_discontinuity_time_leaves_a_gap_in_every_counter_of_that_port(bool isCron, bool isWide, uint after)
    {
        _kept = isCron ? null : Polling.Probe(Line, Polling.Machine with { Time = _time });
        _device.Port(2, "lan").Set($"{IfX}.19.2", Ber.Number(0, 0x43));
        SetCounters(1_000_000, isWide);
        _device.Set($"{IfX}.19.1", Ber.Number(0, 0x43));
        await PollAsync();

        // One poll without the object must not lose what it was.
        _device.Remove($"{IfX}.19.1");
        Assert.Equal("0", (await PollAsync()).Element.Port("wan").Value("in-rate"));

        SetCounters(after, isWide);
        _device.Set($"{IfX}.19.1", Ber.Number(777, 0x43));
        var broken = await PollAsync();
        Assert.Equal(Enumerable.Repeat("", 8), Series(broken.Element.Port("wan")));
        Assert.Equal(["", "1000"], Series(broken.Element.Element("table")!));
        Assert.Equal((null, "0"), (broken.Element.Port("wan").Value("in-rate"), broken.Element.Port("lan").Value("in-rate")));
        Assert.Null(broken.Boot);

        SetCounters(after + 300, isWide);
        var next = (await PollAsync()).Element;
        Assert.DoesNotContain("", Series(next));
        Assert.Equal("8", next.Port("wan").Value("in-rate"));
    }

    [Theory]
    [InlineData(false, 1_000_000L, 500L)]
    [InlineData(true, 4_294_000_000L, 500L)]
    [InlineData(false, 2_999_000_000L, 3_000_000_000L, 500L)]
    [InlineData(true, 500_000_000L, 3_500_000_000L, 2_205_032_704L)]
    public async Task With_no_speed_a_fall_is_a_wrap_only_if_the_counter_could_have_got_there(bool isWrap, params long[] values)
    {
        XElement probe = null!;
        foreach (var value in values)
        {
            SetCounters((uint)value);
            probe = (await PollAsync()).Element;
        }

        var port = probe.Port("wan");
        string?[] counters = [port.Value("in-bits"), port.Value("out-packets"), probe.Value("scalar")];
        Assert.All(counters, text => Assert.Equal(isWrap, text != ""));
    }

    [Fact]
    public async Task A_restart_of_the_agent_leaves_a_gap_also_in_a_counter_that_returns_later()
    {
        SetCounters(4_000_000_000);
        await PollAsync(Day, 9 * Day);
        SetCounters(50);
        _device.Remove(Custom);
        var restarted = await PollAsync(500, (9 * Day) + Step);
        Assert.Equal(Enumerable.Repeat("", 9), Series(restarted.Element));
        SetCounters(350);
        var next = await PollAsync(500 + Step, (9 * Day) + (2 * Step));
        Assert.Equal(("8", "", null), (next.Element.Port("wan").Value("in-rate"), next.Element.Value("scalar"), next.Boot));
        Assert.Equal("350", (await PollAsync(500 + (2 * Step), (9 * Day) + (3 * Step))).Element.Value("scalar"));
    }

    // Each poll is sysUpTime/hrSystemUptime=the uptime shown, in seconds. A * is a new boot.
    [Theory]
    [InlineData("9000/50000=50000 5/50300=50300 305/50600=50600")]
    [InlineData("9000/50000=50000 5/40=40* 305/340=340")]
    [InlineData("70/100=100 220/250=250*")]
    [InlineData("9000/42949600=42949600 9300/227=42949899 5/527=42950199")]
    [InlineData("42949500/42949600=42949600 127/227=42949899")]
    [InlineData("9000/4294900=4294900 9300/233=4295200 9600/533=4295500")]
    [InlineData("9000/=9000 9300/50000=50000")]
    [InlineData("9000/=9000 5/50000=50000")]
    [InlineData("9000/=9000 5/40=40*")]
    [InlineData("9000/=9000 5/=5*")]
    [InlineData("9000/0=9000 9300/0=9300 5/0=5*")]
    [InlineData("9000/50000=50000 9300/=50300 9600/50600=50600")]
    [InlineData("9000/50000=50000 5/= 305/50600=50600")]
    [InlineData("9000/50000=50000 5/= 305/340=340*")]
    [InlineData("9000/=9000 /=9300 5/=5*")]
    public async Task Only_a_restart_of_the_machine_is_a_new_boot(string story)
    {
        string? boot = null;
        List<string> told = [];
        foreach (var clocks in story.Split(' ').Select(poll => poll.Split('=')[0]))
        {
            var ticks = clocks.Split('/')
                .Select(text => uint.TryParse(text, out var seconds) ? seconds * 100 : (uint?)null).ToList();
            var result = await PollAsync(ticks[0], ticks[1]);
            told.Add($"{clocks}={result.Element.Element("system")!.Value("uptime")}{(result.Boot == boot ? "" : "*")}");
            boot = result.Boot;
        }

        Assert.Equal(story, string.Join(' ', told));
    }

    [Fact]
    public async Task A_device_that_has_lost_hrSystemUptime_for_good_goes_by_its_agent()
    {
        await PollAsync(Day, 9 * Day);
        _time.Advance(TimeSpan.FromHours(2));
        Assert.Null((await PollAsync(Day + (25 * Step))).Boot);
        Assert.NotNull((await PollAsync(500)).Boot);
    }

    [Fact]
    public async Task A_poll_saved_in_the_first_format_is_carried_on()
    {
        var identity = SnmpOptions.Parse(Line.Split(' '), ".").Identity;
        using (var writer = new BinaryWriter(File.Create(_state.PathOf($"snmp-{identity:x8}"))))
        {
            writer.Write(1);
            writer.Write(_time.GetUtcNow().ToUnixTimeMilliseconds());
            writer.Write((long)Day);
            writer.Write("12345");
            writer.Write(1);
            writer.Write("in-octets wan");
            writer.Write((1UL << 32) + 1000);
            writer.Write((byte)32);
        }

        SetCounters(1300);
        _device.Set($"{IfX}.19.1", Ber.Number(777, 0x43));
        var result = await PollAsync(Day + Step, 9 * Day);
        var port = result.Element.Port("wan");
        Assert.Equal(("12345", "8", $"{((1UL << 32) + 1300) * 8}"), (result.Boot, port.Value("in-rate"), port.Value("in-bits")));
        Assert.DoesNotContain("", Series(result.Element));
    }

    private static IEnumerable<string> Series(XElement parent) => parent.Descendants()
        .Where(each => each.Attributes().Any(mark => mark.Name.LocalName == "datasource")).Select(each => each.Value);

    private void SetCounters(uint value, bool isWide = false)
    {
        _device.Port(1, "wan").Set($"{If}.5.1", Ber.Number(0, 0x42));
        _device.Set(Custom, Ber.Number(value, 0x41));
        Array.ForEach([10, 11, 13, 14, 16, 17, 19, 20], column => _device.Set($"{If}.{column}.1", Ber.Number(value, 0x41)));
        int[] wide = isWide ? [6, 7, 10, 11] : [];
        Array.ForEach(wide, column => _device.Set($"{IfX}.{column}.1", Ber.Number(value, 0x46)));
    }

    private Task<ProbeResult> PollAsync(uint? agent = Day, uint? host = null)
    {
        _device.Set(Uptime, agent is null ? [0x80, 0] : Ber.Number(agent.Value, 0x43));
        _device.Set(HostUptime, host is null ? [0x80, 0] : Ber.Number(host.Value, 0x43));
        _time.Advance(TimeSpan.FromSeconds(300));
        var probe = _kept ?? Polling.Probe(Line, Polling.Machine with { Time = _time, StateFolder = _state.Path });
        return probe.RunAsync(default).WaitAsync(Eventually.Deadline);
    }
}
