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
}
