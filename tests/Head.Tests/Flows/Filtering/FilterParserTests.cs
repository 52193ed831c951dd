using Argus.Eye.Contracts.Flows;
using Argus.Head.Flows.Filtering;
using Argus.Head.Flows.Model;

namespace Argus.Head.Tests.Flows.Filtering;

public class FilterParserTests
{
    private const string V4 = "src ip 0.0.0.0-255.255.255.255";

    [Theory]
    [InlineData(" ", "any")]
    [InlineData("src net 10.0.0.0/8 and dst port 443 and not proto udp",
        "(src ip 10.0.0.0-10.255.255.255 and dst port 443 and not proto 17)")]
    [InlineData("tcp or udp and not icmp or gre", "(proto 6 or (proto 17 and not proto 1) or proto 47)")]
    [InlineData("(TCP||udp)&&!icmp6", "((proto 6 or proto 17) and not proto 58)")]
    [InlineData("host 10.0.0.1", "(src ip 10.0.0.1 or dst ip 10.0.0.1)")]
    [InlineData("10.0.0.1", "(src ip 10.0.0.1 or dst ip 10.0.0.1)")]
    [InlineData("dst fe80::1", "dst ip fe80::1")]
    [InlineData("src and dst net 10.1", "(src ip 10.1.0.0-10.1.255.255 and dst ip 10.1.0.0-10.1.255.255)")]
    [InlineData("src or dst as AS64500", "(src as 64500 or dst as 64500)")]
    [InlineData("either if 3", "(in if 3 or out if 3)")]
    [InlineData("src net 10.1.2.3 255.255.255.0", "src ip 10.1.2.0-10.1.2.255")]
    [InlineData("src net 10.1.2.3 mask 255.255.0.0", "src ip 10.1.0.0-10.1.255.255")]
    [InlineData("src net 10/8", "src ip 10.0.0.0-10.255.255.255")]
    [InlineData("src net 0.0.0.0/0", V4)]
    [InlineData("dst net 2001:db8::/112", "dst ip 2001:db8::-2001:db8::ffff")]
    [InlineData("dst net ::/64", "(dst ip ::-::fffe:ffff:ffff or dst ip ::1:0:0:0-::ffff:ffff:ffff:ffff)")]
    [InlineData("ip and ipv4", $"({V4} and {V4})")]
    [InlineData("ip proto 47", $"({V4} and proto 47)")]
    [InlineData("ip6", "(src ip ::1-::fffe:ffff:ffff or src ip ::1:0:0:0-ffff:ffff:ffff:ffff:ffff:ffff:ffff:ffff)")]
    [InlineData("tcp dst port 80 or https", "((proto 6 and dst port 80) or (proto 6 and dst port 443))")]
    [InlineData("src 10.0.0.1 and not (10.0.0.2 or 10.0.0.3)", "(src ip 10.0.0.1 and not (src ip 10.0.0.2 or src ip 10.0.0.3))")]
    [InlineData("dst portrange 8000-8099", "dst port 8000-8099")]
    [InlineData("dst port in [22, 80 1k-2k]", "(dst port 22 or dst port 80 or dst port 1000-2000)")]
    [InlineData("in if in [ 1 2 ]", "(in if 1 or in if 2)")]
    [InlineData("port != 53", "not (src port 53 or dst port 53)")]
    [InlineData("src port>1023", "src port 1024-65535")]
    [InlineData("src port > 65535 or bytes < 0", "(not any or not any)")]
    [InlineData("in bytes GE 1.5M and packets lt 10", "(bytes 1500000-18446744073709551615 and packets 0-9)")]
    [InlineData("duration <= 5min and duration == 250", "(duration 0-300000 and duration 250)")]
    [InlineData(
        "router ip 192.0.2.1 and next ip ::1 and dst xip 10.0.0.1", "(exporter 192.0.2.1 and nexthop ::1 and dst xip 10.0.0.1)")]
    [InlineData("flags S and not flags AF", "((proto 6 and bit 2) and not (proto 6 and (bit 1 or bit 16)))")]
    [InlineData("not (flags AF)", "not (proto 6 and (bit 1 and bit 16))")]
    [InlineData("flags 0x12", "(proto 6 and tcpflags 18)")]
    [InlineData("denied or asa event create", "(event 3 or event 1)")]
    [InlineData("server_name A.com or server-name '*.B.com'", "(server_name a.com or server_name like ….b.com)")]
    [InlineData("app ms-* and app a**b and user a*", "(app like ms-… and app \"a**b\" and user \"a*\")")]
    [InlineData("Label.Team != DB and label.a_b in [* x***]", "(not label.team DB and (a_b like … or a_b like x*…))")]
    [InlineData("tos 184 and vlan 10", "(tos 184 and vlan 10)")]
    [InlineData("src country de and dst geo ''", "(src country DE and dst country \"\")")]
    [InlineData("""app "and" or user CORP\ann or collector 'it''s "x"' """,
        """(app "and" or user "CORP\ann" or collector "it's ""x""" + "\"\"\")")]
    [InlineData("ingress acl 0A1B2C3D-00000001-00000000", "in acl 0a1b2c3d-00000001-00000000")]
    public void A_filter_means(string text, string meaning) =>
        Assert.Equal(meaning, FilterPrinter.Print(FilterParser.Parse(text)));

    [Theory]
    [InlineData(
        "tcp and «prot» 6",
        "Expected a term such as host, net, port, proto, as, if, app, server_name or bytes, but found 'prot'.")]
    [InlineData("dst port «65536»", "Expected a port from 0 to 65535, but found '65536'.")]
    [InlineData("dst port«»", "Expected a port from 0 to 65535, but the filter ends.")]
    [InlineData("host «example.org»", "names are not looked up")]
    [InlineData("host «10.1»", "an address or a network")]
    [InlineData("net «10.0.0.0/33»", "from 0 to 32")]
    [InlineData("net 10.0.0.0 «255.0.255.0»", "a netmask")]
    [InlineData("ip «10.0.0.1-::1»", "of one family")]
    [InlineData("port «90-80»", "lower end first")]
    [InlineData("bytes > «1.5»", "a number such as")]
    [InlineData("bytes > «99999999999T»", "a number such as")]
    [InlineData("duration > «5m»", "5min")]
    [InlineData("port 80 «port» 81", "'and' or 'or'")]
    [InlineData("tcp «&» udp", "'and' or 'or'")]
    [InlineData("«(»tcp or udp", "never closed")]
    [InlineData("tcp«)»", "no '('")]
    [InlineData("port in «[»1 2", "never closed")]
    [InlineData("port in [«]»", "a port")]
    [InlineData("port in «80»", "a list")]
    [InlineData("app «\"web»", "closing \"")]
    [InlineData("app «and» tcp", "a name")]
    [InlineData("«src» if 3", "'in' or 'out' before 'if'")]
    [InlineData("«out» bytes > 1", "'bytes' takes no 'out'")]
    [InlineData("src «tcp»", "after 'src'")]
    [InlineData("flags «SYN»", "TCP flags")]
    [InlineData("country «Germany»", "two letters")]
    [InlineData("«bps» > 1M", "nfdump's 'bps'")]
    [InlineData("«label» team", "as in label.team")]
    [InlineData("«label.a/b» x", "as in label.team")]
    public void An_error_points_at_the_word(string marked, string message)
    {
        var text = marked.Replace("«", "").Replace("»", "");

        var error = Assert.Throws<FilterException>(() => FilterParser.Parse(text));

        Assert.Equal(marked, text.Insert(error.Offset + error.Length, "»").Insert(error.Offset, "«"));
        Assert.Contains(message, error.Message);
    }

    [Fact]
    public void Depth_length_and_the_number_of_values_are_bounded()
    {
        static string Nested(int depth) => new string('(', depth) + "tcp" + new string(')', depth);
        static string Ports(int count) => $"dst port in [{string.Join(' ', Enumerable.Range(1, count))}]";
        static string Refusal(string text) => Assert.Throws<FilterException>(() => FilterParser.Parse(text)).Message;

        Assert.IsType<FlowFilter.NumberRange>(FilterParser.Parse(Nested(20)));
        Assert.Contains("20 deep", Refusal(Nested(21)));
        Assert.Contains("20 deep", Refusal(new string('!', 7000) + "tcp"));
        Assert.Equal(500, Assert.IsType<FlowFilter.AnyOf>(FilterParser.Parse(Ports(500))).Parts.Count);
        Assert.Contains("500 values", Refusal(Ports(501)));
        Assert.Contains("8000 characters", Refusal("app " + new string('a', 7997)));
    }

    [Fact]
    public void A_row_gives_the_term_that_people_would_type()
    {
        Assert.Equal("src net 10.1.2.0/24", FilterText.Of(new(FlowField.Source, 24, 48), FlowAddress.V4(0x0A010200)));
        Assert.Equal("dst ip 10.1.2.0", FilterText.Of(new(FlowField.Destination), FlowAddress.V4(0x0A010200)));
        Assert.Equal("proto tcp", FilterText.Of(new(FlowField.Protocol), 6UL));
        Assert.Equal("out if 3", FilterText.Of(new(FlowField.OutInterface), 3UL));
    }

    [Theory]
    [InlineData(null, "tcp")]
    [InlineData("port 80 ", "port 80 and tcp")]
    [InlineData("port 80 or port 81", "(port 80 or port 81) and tcp")]
    [InlineData("(port 80 or port 81) and ipv4", "(port 80 or port 81) and ipv4 and tcp")]
    public void Narrowing_adds_parentheses_where_they_are_needed(string? filter, string narrowed) =>
        Assert.Equal(narrowed, FilterText.Narrow(filter, "tcp"));
}
