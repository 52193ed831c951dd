using Argus.Eye.Flows.Tables;
using Argus.Eye.Reports;

namespace Argus.Eye.Flows.Collecting;

/// <summary>
/// Writes the totals and breakdowns. Each counter comes with its value for the interval, since a trigger sees only one report.
/// </summary>
internal sealed class TrafficElements(TrafficSummary traffic)
{
    private const string Other = "other";
    private const string ByteRate = "B/s";

    // The Eye's first report comes at once, and a rate over those few milliseconds would be noise.
    private static readonly TimeSpan ShortestRateInterval = TimeSpan.FromSeconds(0.5);

    private static readonly GraphBuilder Records = new("Flow records", "records/s");

    public IEnumerable<XElement> All() =>
    [
        new GraphBuilder("Flow traffic", ByteRate).Counter("bytes", "bytes", traffic.Bytes.Total),
        new GraphBuilder("Flow packets", "packets/s").Counter("packets", "packets", traffic.Packets.Total),
        Records.Counter("records", "records", traffic.Records.Total),
        Records.Counter("denied", "denied", traffic.Denied.Total),
        new(
            "interval",
            new XAttribute("seconds", Math.Round(traffic.Interval.TotalSeconds, 3)),
            Recent("", traffic.Bytes),
            new XElement("recent-packets", traffic.Packets.Recent),
            new XElement("recent-records", traffic.Records.Recent),
            new XElement("recent-denied", traffic.Denied.Recent)),
        .. traffic.Counters.Select(Counter),
        .. traffic.Exporters.Select(share => Part("exporter", share.Key?.Address.ToString(), share.Bytes)),
        .. traffic.Protocols.Select(share =>
            Part("protocol", share.Key is { } key ? Protocols.NameOf(key.Protocol) : null, share.Bytes)),
        .. traffic.Interfaces.GroupBy(share => (share.Key?.Exporter, share.Key?.Index)).Select(Interface),
    ];

    private XElement Counter(CounterReading counter) => new(
        "counter",
        new XAttribute("name", counter.Name),
        Bytes("Traffic by named counter", "counter", counter.Name, counter.Bytes),
        counter.Groups.Select(group =>
        {
            var name = group.Key is { } key ? counter.Grouping!.Describe(key) : Other;
            return new XElement(
                "group",
                new XAttribute("name", name),
                Bytes($"Traffic of {counter.Name}", "group", $"{counter.Name}: {name}", group.Bytes));
        }));

    private XElement Part(string kind, string? name, CounterValue bytes) =>
        new(kind, new XAttribute("name", name ?? Other), Bytes($"Traffic by {kind}", kind, name ?? Other, bytes));

    // Not "interface", so that triggers written for the network and snmp probes do not match it.
    private XElement Interface(IEnumerable<BreakdownEntry<InterfaceKey>> directions)
    {
        if (directions.First() is { Key: null } others)
        {
            return new(
                "exporter-interface",
                new XAttribute("name", Other),
                Bytes("Traffic on other interfaces", "interface", Other, others.Bytes));
        }

        var (exporter, index, _) = directions.First().Key!.Value;
        var name = $"{exporter} #{index}";
        return new(
            "exporter-interface",
            new XAttribute("name", name),
            new XAttribute("exporter", exporter.ToString()),
            new XAttribute("index", index),
            directions.OrderBy(share => share.Key!.Value.IsOut).Select(share =>
            {
                var prefix = share.Key!.Value.IsOut ? "out-" : "in-";
                return Bytes($"Traffic on the interfaces of {exporter}", null, name, share.Bytes, prefix);
            }));
    }

    private XElement?[] Bytes(string title, string? kind, string instance, CounterValue bytes, string prefix = "")
    {
        var series = GraphBuilder.SeriesName(kind is null ? $"{prefix}bytes" : $"{kind}-bytes", instance);
        return [new GraphBuilder(title, ByteRate).Counter($"{prefix}total-bytes", series, bytes.Total), .. Recent(prefix, bytes)];
    }

    private XElement?[] Recent(string prefix, CounterValue bytes) =>
    [
        new($"{prefix}recent-bytes", bytes.Recent),
        traffic.Interval < ShortestRateInterval
            ? null
            : new($"{prefix}bits-per-second", (ulong)Math.Round(bytes.Recent * 8.0 / traffic.Interval.TotalSeconds)),
    ];
}
