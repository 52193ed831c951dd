using Argus.Eye.Probes;
using Argus.Eye.Reports;

namespace Argus.Eye.Snmp.Interfaces;

/// <summary>Turns one poll's rows into <c>interface</c> elements.</summary>
internal sealed class InterfaceElements(CounterTracker tracker)
{
    private const int SoftwareLoopback = 24;

    // Devices refresh their counters only every few seconds, so a full link can seem more than full.
    private const double SpeedMargin = 1.5;

    // softwareLoopback, propVirtual, propMultiplexor, tunnel, l2vlan, l3ipvlan, ieee8023adLag and bridge.
    private static readonly ulong[] VirtualTypes = [SoftwareLoopback, 53, 54, 131, 135, 136, 161, 209];

    private static readonly Direction[] Both = [IfMib.In, IfMib.Out];
    private static readonly GraphBuilder Packets = new("Port packets", "packets/s");
    private static readonly GraphBuilder Faults = new("Port errors and discards", "packets/s");

    private int _graphed;

    public List<XElement> Of(List<InterfaceRow> rows, NameFilter filter)
    {
        var names = RowNames.Of([.. rows.Select(row => (row.Index, row.Name, row.Description))]);
        var isChosen = rows.Zip(names, (row, name) => (row, name))
            .ToLookup(each => filter.IsEmpty
                || new[] { each.name, each.row.Name, each.row.Description, each.row.Alias }.OfType<string>().Any(filter.Matches));

        // If patterns leave out a port, a trunk that they choose may be all that shows its traffic.
        var hasAllPorts = !isChosen[false].Any(each => IsUsed(each.row) && !IsVirtual(each.row, each.name));
        var elements = isChosen[true]
            .Select(each => Describe(each.row, each.name, isStacked: hasAllPorts && IsVirtual(each.row, each.name)))
            .ToList();
        return elements.Count > 0
            ? elements
            : [ProbeElement.Note(rows.Count > 0
                ? $"No interface matches {filter}."
                : "The device shows no interfaces; its SNMP view may leave out IF-MIB.")];
    }

    private static XElement? Optional(string name, object? value) => value is null ? null : new(name, value);

    private static bool IsUsed(InterfaceRow row) =>
        row.Oper == "up" || Both.Any(way => row.Counter(way.Octets64, way.Octets)?.Value > 0);

    // Linux calls its bonds and bridges Ethernet, so the name counts too.
    private static bool IsVirtual(InterfaceRow row, string name) =>
        VirtualTypes.Contains(row.Type ?? 0) || StackedInterfaces.HasUsualName(name);

    private XElement Describe(InterfaceRow row, string name, bool isStacked)
    {
        int? place = IsUsed(row) ? _graphed++ : null;
        return new(
            "interface",
            new XAttribute("index", row.Index.ToString()),
            new XAttribute("name", name),
            new XAttribute("oper", row.Oper),
            row.Admin is { } admin ? new XAttribute("admin", admin) : null,
            Optional("description", row.Description),
            Optional("alias", row.Alias),
            Optional("type", row.Type),
            Optional("speed", row.Speed),
            Both.SelectMany(way => Traffic(row, name, way, place, isStacked)));
    }

    // A port that was never used gets no position in the graphs, and so no series.
    private IEnumerable<XElement?> Traffic(InterfaceRow row, string name, Direction way, int? place, bool isStacked)
    {
        if (row.Counter(way.Octets64, way.Octets) is { } octets)
        {
            var speed = row.Type == SoftwareLoopback ? null : row.Speed;
            var (total, rate) = tracker.Enter(Key("octets"), octets, speed / 8.0 * SpeedMargin);
            yield return new($"{way.Name}-octets", new XAttribute("bits", octets.Bits), octets.Value);
            var bits = Series(new($"Traffic on {name}", "bit/s"), "bits", unchecked(total * 8));
            yield return place is null ? bits : StackedInterfaces.Mark(bits, name, isStacked);
            yield return Optional($"{way.Name}-rate", rate is { } known ? (decimal)Math.Round(known * 8) : null);
            yield return Optional($"{way.Name}-percent", rate * 800 / speed is { } percent ? Math.Round(percent, 2) : null);
        }

        (string Kind, SizedCounter? Count)[] kinds =
        [
            ("unicast", row.Counter(way.Unicast64, way.Unicast)), ("multicast", row.Counter(way.Multicast)),
            ("broadcast", row.Counter(way.Broadcast)),
        ];
        if (kinds.Where(each => each.Count is not null).Select(each => Total(each.Kind, each.Count!.Value))
            .ToList() is [_, ..] packets)
        {
            yield return Series(
                Packets.ForItem(place ?? 0, linesEach: 2), "packets", packets.Aggregate((a, b) => unchecked(a + b)));
        }

        foreach (var (measure, column) in new[] { ("errors", way.Errors), ("discards", way.Discards) })
        {
            if (row.Counter(column) is { } count)
            {
                // These are too rare to wrap, so a fall means that somebody cleared them.
                yield return Series(
                    Faults.ForItem(place ?? 0, linesEach: 4), measure, tracker.EnterUnwrapped(Key(measure), count));
            }
        }

        string Key(string measure) => $"{way.Name}-{measure} {name}";

        // The shortest Ethernet frame takes 672 bits on the wire.
        ulong? Total(string kind, SizedCounter count) => tracker.Enter(Key(kind), count, row.Speed / 672.0 * SpeedMargin).Total;

        XElement Series(GraphBuilder graph, string measure, ulong? total)
        {
            var element = $"{way.Name}-{measure}";
            var series = place is null
                ? new XElement(element)
                : graph.Counter(element, GraphBuilder.SeriesName(element, name), 0);
            series.ReplaceNodes(total);
            return series;
        }
    }
}
