using System.Runtime.InteropServices;
using System.Xml.Linq;
using Argus.Eye.Probes.Network;
using Argus.Eye.Probes.Windows;
using Argus.Eye.Shared.Windows;
using static Argus.Eye.Tests.Transforms.ReportToHtmlTests;

namespace Argus.Eye.Tests.Probes.Windows;

/// <summary>The records are made here, with the layouts of Windows' headers.</summary>
public sealed class WindowsFiguresTests : IDisposable
{
    private const long Second = TimeSpan.TicksPerSecond;

    private readonly FixtureMachine _machine = new();

    public WindowsFiguresTests() => _machine.Files.Write("proc/sys/kernel/random/boot_id", "one");

    public void Dispose() => _machine.Dispose();

    [Fact]
    public async Task Use_covers_every_processor_group_and_the_time_between_two_single_runs()
    {
        var context = _machine.Context with { StateFolder = _machine.Files.PathOf("state") };
        await _machine.WaitOut(Run(seconds: 10));

        // 64 cores rest, and 16 spend half their time in programs, a fifth in the kernel and the rest on interrupts.
        var cpu = await Run(seconds: 70);

        Assert.Equal(["80", "70", "20"], cpu.Texts("cores | uptime | busy-percent"));
        Assert.Equal(["10", "4", "80", "2", "4"], cpu.Texts("use/*"));
        Assert.Equal(["busy-percent", "user-percent", "system-percent", "irq-percent", "softirq-percent"], cpu.Series());
        Assert.Contains("no load average, and no time in nice, iowait, steal", cpu.Text("note"));
        Assert.Equal(["Busy", "Cores", "Uptime"], Render(Probe(string.Concat(cpu.Nodes()), "cpu")).Texts("//table[1]/thead//th"));

        Task<XElement> Run(long seconds)
        {
            var t = seconds * Second;
            byte[][] groups = [Cores(64, t, t, 0, 0, 0, 0), Cores(16, 0, t / 2, t / 2, t / 5, t / 10, 0)];
            return new WindowsCpuProbe(context, () => groups, () => TimeSpan.FromTicks(t)).ReadAsync();
        }

        static byte[] Cores(int count, params long[] fields) => [.. Enumerable.Repeat(Bytes(fields), count).SelectMany(b => b)];
    }

    [Fact]
    public void Boot_stays_when_the_clock_is_set_and_changes_at_a_reboot()
    {
        const long Booted = 134_000_000_000_000_000;
        Assert.Equal(Boot(Booted, 0), Boot(Booted + (3600 * Second), 3600 * Second));
        Assert.Equal(Boot(Booted, 0), Boot(Booted - 17, -17));
        Assert.NotEqual(Boot(Booted, 0), Boot(Booted + (20 * Second), 0));

        static string Boot(long time, long bias) => KernelRecords.BootId(Bytes(time, time + 99, 0, 0, bias, 5));
    }

    [Fact]
    public async Task Page_files_are_swap()
    {
        var memory = await Memory(commitLimit: 4000, Bytes(16, 1000, 100, 900, 0, 2000, 650, 900));

        Assert.Equal(["75", "25", "50"], memory.Texts("*/used-percent"));
        Assert.Equal(3000 * 4096, memory.Number("swap/total-bytes"));
        Assert.Equal(
            ["Physical", "Swap", "Committed"], Render(Probe(string.Concat(memory.Nodes()), "memory")).Texts("//tbody//th"));
    }

    [Fact]
    public async Task What_is_not_told_of_memory_is_left_out_and_said()
    {
        var memory = await Memory(commitLimit: 4000, pageFiles: null);

        Assert.Equal([$"{3000 * 4096}"], memory.Texts("swap/* | physical/cached-bytes"));
        Assert.Equal(2, memory.Elements("note").Count());
        Assert.Equal(0, (await Memory(commitLimit: 1002, pageFiles: null)).Number("swap/total-bytes"));
    }

    [Fact]
    public void Busy_time_is_what_idle_time_leaves_and_never_steps_back()
    {
        var context = _machine.Context with { StatePath = _machine.Files.PathOf("state") };

        Assert.Equal(["4096", "8192", "7", "9", "0"], Read(now: 1000, idle: 10).Texts("device[@name = 'C:']/*"));
        Assert.Equal(1500, Read(now: 1060, idle: 55).Number("device/busy-centiseconds"));
        Assert.Equal(1500, Read(now: 1120, idle: 116).Number("device/busy-centiseconds"));
        var restarted = Read(now: 1180, idle: 1);
        Assert.Equal(1500, restarted.Number("device/busy-centiseconds"));
        Assert.Equal(["read-bytes[C:]", "written-bytes[C:]", "reads[C:]", "writes[C:]", "busy-percent[C:]"], restarted.Series());
        Assert.Contains("does not count the I/O of D:, E:.", restarted.Text("note"));

        context = context with { StatePath = null };
        Assert.Empty(Read(now: 1240, idle: 2).Texts("//busy-centiseconds"));

        XElement Read(long now, long idle)
        {
            var record = Bytes(4096, 8192, 1, 1, idle * Second, 7 + (9L << 32), 0, 1, 0, 0, 0);
            var traffic = new VolumeTraffic(
                context, volume => volume == "C:" ? record : volume == "D:" ? new byte[88] : null,
                () => TimeSpan.FromSeconds(now));
            return new("disk", traffic.Read([@"C:\", @"D:\", @"E:\"]));
        }
    }

    [Theory]
    [InlineData("Ethernet-QoS Packet Scheduler-0000", true)]
    [InlineData("Ethernet", false)]
    [InlineData("Ethernet-0012", false)]
    [InlineData("Uplink-Rack-0001", false)]
    public void Filters_do_not_repeat_their_adapters_traffic(string name, bool isFilter) =>
        Assert.Equal(isFilter, PortableNetworkProbe.IsFilterLayer(name, ["Ethernet", name]));

    private static Task<XElement> Memory(ulong commitLimit, byte[]? pageFiles) =>
        new WindowsMemoryProbe(() => new(4096, 1000, 250, 0, 2000, commitLimit, pageFiles)).ReadAsync();

    private static byte[] Bytes<T>(params T[] fields)
        where T : struct => MemoryMarshal.AsBytes(fields.AsSpan()).ToArray();
}
