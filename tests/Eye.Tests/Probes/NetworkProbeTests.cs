using System.Xml.Linq;
using Argus.Eye.Contracts.Reports;
using Argus.Eye.Probes;
using Argus.Eye.Probes.Network;

namespace Argus.Eye.Tests.Probes;

public sealed class NetworkProbeTests
{
    [Fact]
    public async Task Short_lived_interfaces_are_left_out_unless_asked_for()
    {
        using var machine = new FixtureMachine();
        var names = Enumerable.Range(0, 300).Select(n => $"veth{n:x7}").Concat(["lo", "eth0", "br-0123456789ab"]);
        var rows = names.Select(name => $"{name,6}:18446744073709551615 2 3 4 0 0 0 0 5 6 7 8 0 0 0 0\n");
        machine.Files.Write("proc/net/dev", "Inter-| Receive | Transmit\n face |bytes packets\n" + string.Concat(rows));
        machine.Files.Write("sys/class/net/eth0/operstate", "up\n");

        var network = await new NetworkProbe(new NameFilter([]), machine.Context.System).ReadAsync();
        Assert.Equal(["up", "18446744073709551615", "5", "2", "6", "3", "7", "4", "8"], network.Texts("interface/*"));
        Assert.Equal(["in-bytes[eth0]", "out-bytes[eth0]"], network.Series()[..2]);

        var chosen = await new NetworkProbe(new NameFilter(["^lo$", "h0000001"]), machine.Context.System).ReadAsync();
        Assert.Equal(["lo", "veth0000001"], chosen.Texts("interface/@name"));
    }

    // Each interface is its name, then the entries of its folder in /sys/class/net.
    [Theory]
    [InlineData("e0 device, e1 device, up lower_e0 lower_e1, office lower_up, lan lower_office, vpn", "", "e0 e1")]
    [InlineData("e0 device, e1 device, e2 device, bond0 lower_e0 lower_e1, lan lower_bond0", "bond0|lan|e2", "bond0 e2")]
    [InlineData("e0 device, e0.5 lower_e0, e0.6 lower_e0, wg0", "[.w]", "e0.5 e0.6")]
    [InlineData("eth0 device lower_vf, vf device", "", "eth0")]
    [InlineData("eth0, lan bridge, vpn tun_flags, wg0", "", "eth0")]
    [InlineData("eth0, eth1, bond0, bond0.100, br0", "", "eth0 eth1")]
    public async Task Bytes_that_pass_through_several_interfaces_count_on_the_lowest(
        string layout, string pattern, string counted)
    {
        using var machine = new FixtureMachine();
        var interfaces = layout.Split(", ").Select(each => each.Split(' ')).ToList();
        machine.Files.Write(
            "proc/net/dev", string.Concat(interfaces.Select(each => $"{each[0]}: 1 2 3 4 0 0 0 0 5 6 7 8 0 0 0 0\n")));
        interfaces.ForEach(
            each => Array.ForEach(each[1..], entry => machine.Files.Write($"sys/class/net/{each[0]}/{entry}", "")));

        var network = await new NetworkProbe(new NameFilter(pattern is "" ? [] : [pattern]), machine.Context.System).ReadAsync();
        Assert.Equal(counted.Split(' '), network.Elements().Where(each => !IsStacked(each)).Select(each => each.Text("@name")));

        static bool IsStacked(XElement each) => each.Text("in-bytes/@*[local-name() = 'stacked']") is { Length: > 0 } mark
            ? bool.Parse(mark)
            : StackedInterfaces.HasUsualName(each.Text("@name"));
    }
}
