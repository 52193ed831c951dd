namespace Argus.Benchmarks.Simulation;

/// <summary>A switch as the SNMP probe sees it.</summary>
internal sealed class SimulatedSwitch(string name, int ports) : SimulatedHost(name, seed: -1)
{
    private const double Speed = 1e9;

    protected override string Attributes(DateTimeOffset time) => "tags='network' via='web-01'";

    protected override string Probes(DateTimeOffset time) => Probe(
        "snmp",
        ["<agent address='192.0.2.1' port='161' version='3'/><system><description>A simulated switch</description></system>",
            .. Enumerable.Range(1, ports).Select(Port)]);

    private string Port(int index) =>
        $"<interface index='{index}' name='Gi1/0/{index}' oper='up' admin='up'>"
        + $"<alias>{(index == 1 ? "uplink" : $"rack {index}")}</alias><speed>{Speed:0}</speed>"
        + $"{Traffic(index, "in", 0.4)}{Traffic(index, "out", 0.15)}</interface>";

    private string Traffic(int index, string way, double share)
    {
        var rate = Speed * share / index * Activity * Noise();
        return Counter($"{way}-bits", $"{way}-bits[Gi1/0/{index}]", "bit/s", $"Traffic on Gi1/0/{index}", rate)
            + $"<{way}-rate>{rate:0}</{way}-rate><{way}-percent>{100 * rate / Speed:0.##}</{way}-percent>";
    }
}
