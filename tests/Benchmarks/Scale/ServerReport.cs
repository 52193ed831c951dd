using Argus.Benchmarks.Ingest;

namespace Argus.Benchmarks.Scale;

/// <summary>
/// What an Eye prints on a server with five file systems, seven disks and five interfaces, which makes 100 series.
/// </summary>
internal static class ServerReport
{
    private const long Large = 25_273_536_512;
    private const string Kind = EyeWorkload.KindMark;
    private const string Boot = "c09d7dba-9bef-4c17-922a-5067f6ce7826";

    public static string Xml => $"""
        <arg:report xmlns:arg="urn:argus:report:1" host="" heartbeat="120" time="" boot="{Boot}" tags="production role{Kind}">
        <arg:probe name="cpu"><cores>16</cores><uptime>3404</uptime>{Gauge("busy-percent", "", "%", "CPU usage")}
        <use>{Each("user nice system iowait irq softirq steal",
            use => Gauge($"{use}-percent", "", "%", "CPU usage"))}<idle-percent>68</idle-percent></use>
        <load>{Each("1 5 15", minutes => Gauge($"load-{minutes}", "", "", "Load average"))}</load>
        <ticks>{Plain("user nice system idle iowait irq softirq steal")}</ticks></arg:probe>
        <arg:probe name="memory"><physical scope="host">{Gauge("used-percent", "", "%", "Memory usage")}
        {Each("total used cached", part => Gauge($"{part}-bytes", "", "B", "Memory"))}{Plain(
            "available-bytes free-bytes")}</physical></arg:probe>
        <arg:probe name="disk">{Each("/ /boot /home /srv /var", Filesystem)}{Each(
            "sda sdb sdc sdd sde sdf sdg", Device)}</arg:probe>
        <arg:probe name="network">{Each("eth0 eth1 eth2 eth3 bond0", Interface)}</arg:probe>
        </arg:report>
        """;

    private static string Filesystem(string mount) => $"""
        <filesystem mount="{mount}" type="ext4" device="/dev/vg{Kind}{mount}">{Gauge(
            "used-percent", $"[{mount}]", "%", "Disk usage")}
        {Plain("size-bytes used-bytes available-bytes inodes inodes-used")}
        {Gauge("inodes-used-percent", $"[{mount}]", "%", "Inode usage")}</filesystem>
        """;

    private static string Device(string name) => $"""
        <device name="{name}">{Counters("read-bytes written-bytes", name, "B/s", "Disk throughput")}
        {Counters("reads writes", name, "ops/s", "Disk operations")}{Counters("busy-percent", name, "%", "Disk busy")}</device>
        """;

    private static string Interface(string name) => $"""
        <interface name="{name}"><state>up</state>{Counters("in-bytes out-bytes", name, "B/s", $"Traffic on {name}")}
        {Counters("in-packets out-packets", name, "packets/s", "Network packets")}
        {Counters("in-errors out-errors in-drops out-drops", name, "packets/s", "Network errors and drops")}</interface>
        """;

    private static string Gauge(string element, string item, string unit, string graph) =>
        Marked(element, item, "GAUGE", unit, graph);

    private static string Counters(string elements, string item, string unit, string graph) =>
        Each(elements, element => Marked(element, $"[{item}]", "COUNTER", unit, graph));

    private static string Marked(string element, string item, string type, string unit, string graph) =>
        $"<{element} arg:datasource='{element}{item}' arg:datasourcedef='{type}' arg:unit='{unit}' "
        + $"arg:graph='{graph}'>{(unit.StartsWith('B') ? Large : 0)}</{element}>";

    private static string Plain(string elements) => Each(elements, element => $"<{element}>{Large}</{element}>");

    private static string Each(string words, Func<string, string> write) =>
        string.Join("\n      ", words.Split(' ').Select(write));
}
