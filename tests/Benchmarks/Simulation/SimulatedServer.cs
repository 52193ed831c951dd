namespace Argus.Benchmarks.Simulation;

/// <summary>A machine with the four default probes. Its settings are usual percentages and rates.</summary>
internal sealed class SimulatedServer(string name, string tags, int seed, DateTimeOffset now) : SimulatedHost(name, seed)
{
    private const int Cores = 8;
    private const long Gib = 1L << 30;

    public required double Cpu { get; init; }

    public required double Memory { get; init; }

    /// <summary>How full /var is now. It has been filling slowly.</summary>
    public required double Disk { get; init; }

    public required double BytesPerSecond { get; init; }

    public required DateTimeOffset Reboot { get; init; }

    protected override string Attributes(DateTimeOffset time) => $"tags='{tags}' boot='{(time < Reboot ? "first" : "second")}'";

    protected override string Probes(DateTimeOffset time) => CpuProbe() + MemoryProbe(time) + DiskProbe(time) + NetworkProbe();

    private static string Filesystem(string mount, string device, long size, double percent) =>
        $"<filesystem mount='{mount}' type='ext4' "
        + $"device='/dev/{device}'>{Gauge("used-percent", $"used-percent[{mount}]", "%", "Disk usage", percent)}"
        + $"<size-bytes>{size}</size-bytes><used-bytes>{(long)(size * percent / 100)}</used-bytes>"
        + $"<available-bytes>{(long)(size * (100 - percent) / 100)}</available-bytes>"
        + $"{Gauge("inodes-used-percent", $"inodes-used-percent[{mount}]", "%", "Inode usage", percent / 6)}</filesystem>";

    private string CpuProbe()
    {
        var busy = Math.Min(Cpu * Activity * Noise(), 99);
        return Probe(
            "cpu",
            $"<cores>{Cores}</cores>{Gauge("busy-percent", "busy-percent", "%", "CPU usage", busy)}<use>",
            Share("user", busy * 0.76),
            Share("system", busy * 0.24),
            Share("iowait", busy * 0.04 * Noise(0.9)),
            $"<idle-percent>{100 - busy:0.##}</idle-percent></use><load>",
            Load("one-minute", 1, Noise(0.3)),
            Load("five-minutes", 5, Noise()),
            Load("fifteen-minutes", 15, 1),
            "</load>");

        static string Share(string kind, double percent) =>
            Gauge($"{kind}-percent", $"{kind}-percent", "%", "CPU usage", percent);

        string Load(string element, int minutes, double noise) =>
            Gauge(element, $"load-{minutes}", "", "Load average", Cores * Cpu / 100 * Activity * noise);
    }

    private string MemoryProbe(DateTimeOffset time)
    {
        const long Total = 32 * Gib;
        var warmth = time < Reboot ? 1 : 1 - 0.6 * Math.Exp((Reboot - time).TotalHours / 2);
        var percent = Math.Min(Memory * warmth + 3 * (Activity - 1), 99);
        var used = Math.Round(Total * percent / 100);
        return Probe(
            "memory",
            $"<physical scope='host'>{Gauge("used-percent", "used-percent", "%", "Memory usage", percent)}",
            Gauge("total-bytes", "total-bytes", "B", "Memory", Total),
            Gauge("used-bytes", "used-bytes", "B", "Memory", used),
            $"<available-bytes>{Total - used}</available-bytes>",
            Gauge("cached-bytes", "cached-bytes", "B", "Memory", Math.Round((Total - used) * 0.7 * warmth)),
            "</physical>");
    }

    private string DiskProbe(DateTimeOffset time) => Probe(
        "disk",
        Filesystem("/", "sda1", 40 * Gib, 9 + Cpu / 4),
        Filesystem("/var", "sda2", 500 * Gib, Disk * Math.Pow(1.008, (time - now).TotalDays)),
        "<device name='sda'>",
        Counter("read-bytes", "read-bytes[sda]", "B/s", "Disk throughput", BytesPerSecond * 0.3 * Activity * Noise(0.5)),
        Counter("written-bytes", "written-bytes[sda]", "B/s", "Disk throughput", BytesPerSecond * 0.7 * Activity * Noise(0.3)),
        "</device>");

    private string NetworkProbe() => Probe(
        "network",
        "<interface name='eth0'><state>up</state>",
        Counter("in-bytes", "in-bytes[eth0]", "B/s", "Traffic on eth0", BytesPerSecond * 0.35 * Activity * Noise()),
        Counter("out-bytes", "out-bytes[eth0]", "B/s", "Traffic on eth0", BytesPerSecond * Activity * Noise()),
        Counter("in-packets", "in-packets[eth0]", "packets/s", "Network packets", BytesPerSecond / 1400 * Activity * Noise()),
        Counter("out-packets", "out-packets[eth0]", "packets/s", "Network packets", BytesPerSecond / 1100 * Activity * Noise()),
        "</interface>");
}
