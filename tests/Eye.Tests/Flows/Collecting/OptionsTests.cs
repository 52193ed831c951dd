using Argus.Eye.Flows.Collecting;
using Argus.Eye.Probes;
using static Argus.Eye.Tests.Flows.Collecting.Traffic;

namespace Argus.Eye.Tests.Flows.Collecting;

public sealed class OptionsTests
{
    [Theory]
    [InlineData("", true)]
    [InlineData("src=10.1.0.0/16", true)]
    [InlineData("src=10.1.255.255/16", true)]
    [InlineData("dst=10.1.0.0/16", false)]
    [InlineData("dst!=10.0.0.0/8", true)]
    [InlineData("net=2001:db8::/32,198.51.100.7", true)]
    [InlineData("net=::/0", false)]
    [InlineData("proto=TCP dport=80,400-443", true)]
    [InlineData("proto=17 dport=443", false)]
    [InlineData("sport=443", false)]
    [InlineData("port=50000", true)]
    [InlineData("exporter=192.0.2.0/24 in=3 out=4", true)]
    [InlineData("in=4", false)]
    public void A_rule_matches_when_all_its_conditions_hold(string conditions, bool matches)
    {
        var flow = Flow("10.1.2.3", "198.51.100.7", 5) with { InInterface = 3, OutInterface = 4 };
        Assert.Equal(matches, CounterRule.Parse($"x: {conditions}").Filter.Matches(flow));
    }

    [Fact]
    public void The_first_matching_rule_takes_a_flow_unless_it_continues()
    {
        var traffic = new Traffic(
            "--counter", "web: port=443 continue", "--counter", "web: proto=tcp continue",
            "--counter", "guest Wi-Fi: src=10.20.0.0/16", "--counter=rest: by=src/24");
        var report = traffic.Report(
            Flow("10.20.0.1", "10.0.0.9", 1), Flow("10.0.1.1", "10.0.0.9", 20), Flow("10.0.1.2", "10.0.0.9", 300),
            Flow("2001:db8:0:1::5", "2001:db8::9", 4000) with { Protocol = 58 });

        Assert.Equal(
            ["counter-bytes[web]=321", "counter-bytes[guest Wi-Fi]=1", "counter-bytes[rest]=4320"], report.Series("counter"));
        Assert.Equal(["group-bytes[rest: 10.0.1.0/24]=320", "group-bytes[rest: 2001:db8:0:1::/64]=4000"], report.Series("group"));
    }

    [Theory]
    [InlineData("needs a port")]
    [InlineData("--listen needs a value", "--listen", "--top", "5")]
    [InlineData("--listen '::1:2055': expected a port", "--listen", "::1:2055")]
    [InlineData("expected a port", "--listen", "127.0.0.1:70000")]
    [InlineData("given twice", "--listen", "127.0.0.1:2055", "--listen", "localhost:2055")]
    [InlineData("'10.1/16' is not an address", "--allow", "10.1/16")]
    [InlineData("'/33' is not a prefix length", "--allow", "10.0.0.0/33")]
    [InlineData("from 1 to 1000", "--top", "0")]
    [InlineData("no option '--colour'", "--colour")]
    [InlineData("starts with a name", "--counter", "net=2001:db8::/32")]
    [InlineData("'host' is none of", "--counter", "a: host=10.0.0.1")]
    [InlineData("'90-80' is not a port", "--counter", "a: port=90-80")]
    [InlineData("is not a grouping", "--counter", "a: by=port")]
    [InlineData("the same by=", "--counter", "a: by=src", "--counter", "a: by=dst")]
    [InlineData("--filter does nothing without --capture", "--listen", "0", "--filter", "tcp")]
    [InlineData("given twice", "--capture", "eth0", "--filter", "tcp", "--filter", "udp")]
    [InlineData("would count twice", "--capture", "eth0", "--capture", "any")]
    [InlineData("needs packets to look at", "--listen", "0", "--app", "a: payload=x")]
    [InlineData("pairs of hex digits", "--app", "a: payload=0xABC")]
    [InlineData("takes away", "--counter", "a: server_name!=b", "--no-server-names")]
    [InlineData("nor on the PATH", "--hook", "no-such-program -v")]
    [InlineData("needs a condition", "--app", "a:")]
    [InlineData("'label.a' is none of", "--counter", "a: label.a=b")]
    [InlineData("expected a host and a port", "--export", "4739")]
    [InlineData("expected a host and a port", "--export", "10.1:4739")]
    [InlineData("'BITES' is none of", "--nemea", "a", "--nemea-fields", "BITES")]
    [InlineData("there is no such file", "--rules", "/nowhere")]
    [InlineData("--element takes", "--element", "nonsense")]
    public void A_wrong_option_is_named(string message, params string[] arguments) =>
        Assert.Contains(message, Assert.Throws<ProbeException>(() => FlowsOptions.Parse(arguments)).Message);
}
