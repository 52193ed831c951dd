using System.Xml.Linq;
using Argus.Eye.Probes;
using Argus.Eye.Snmp;

namespace Argus.Eye.Tests.Snmp;

internal static class Polling
{
    public static ProbeContext Machine => ProbeContext.ThisMachine(TimeProvider.System);

    public static SnmpProbe Probe(string line, ProbeContext? context = null) =>
        SnmpProbe.Create(line.Split(' '), ".", context ?? Machine);

    public static async Task<XElement> PollAsync(string line) => (await Probe(line).RunAsync(default)).Element;

    public static Task<XElement> PollAsync(this FakeDevice device, string options = "") =>
        PollAsync($"{device.Address} --community c {options}".Trim());

    public static string[] Names(this XElement probe) =>
        [.. probe.Elements("interface").Select(port => port.Attribute("name")!.Value)];

    public static XElement Port(this XElement probe, string name) =>
        probe.Elements("interface").Single(port => port.Attribute("name")!.Value == name);

    public static string? Value(this XElement parent, string child) => parent.Element(child)?.Value;
}
