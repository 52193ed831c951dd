using System.Text;
using System.Text.RegularExpressions;
using Argus.Eye.Flows.Applications;
using Argus.Support.Packets;
using static Argus.Support.Packets.FirstMessages;

namespace Argus.Eye.Tests.Flows.Metering;

public sealed class ApplicationTests
{
    /// <summary>
    /// An application, then its first messages: &gt; from the client, &lt; from the server, u a datagram. {…} is hex, {0*N}
    /// zeros.
    /// </summary>
    private static readonly string[][] Dialogues =
    [
        ["http", ">PROPFIND /a HTTP/1.1\r\n\r\n"], ["http", "<HTTP/1.0 200 OK\r\n"],
        ["http", ">PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n"],
        ["tls", "<{1703030020}{0*32}"], ["ssh", "<SSH-2.0-OpenSSH_9.2\r\n"],
        ["dns", ">{0017}{123401000001000000000000}{01}a{03}org{0000010001}"], ["dns", "u{123401000001000000000000}{0000020001}"],
        ["quic", "u{C3}Q046{50}{0*30}"], ["quic", "u{E0000000010008}{0*40}"],
        ["smtp", "<220 ftp.example.com ESMTP Postfix\r\n"], ["smtp", "<220 ready\r\n", ">ehlo a\r\n"],
        ["ftp", "<220 (vsFTPd 3.0.3)\r\n"], ["ftp", "<220 ready\r\n", ">USER anna\r\n"],
        ["ftp", "<220-hello\r\n", "<220 \r\n", ">AUTH TLS\r\n"],
        ["pop3", "<+OK Dovecot ready.\r\n"], ["pop3", "<+OK\r\n", ">USER anna\r\n"],
        ["imap", "<* OK [CAPABILITY IMAP4rev1] ready\r\n"], ["imap", ">a001 login anna secret\r\n"],
        ["postgresql", ">{0000000804D2162F}"], ["postgresql", ">Q{0000000D}SELECT 1{00}"],
        ["mysql", "<{0C0000000A}8.0.36{0*5}"], ["mysql", ">{0900000003}SELECT 1"],
        ["mongodb", ">{2000000001000000}{00000000DD070000}{0*16}"],
        ["redis", ">*2\r\n$3\r\nGET\r\n$1\r\na\r\n"], ["redis", "<+OK\r\n", ">*1\r\n$4\r\nPING\r\n"],
        ["redis", ">GET a\r\n", "<$1\r\nb\r\n"],
        ["rdp", ">{030000130EE00000000000}{0100080003000000}"], ["vnc", "<RFB 003.008\n"],
        ["smb", ">{00000040FE}SMB{0*60}"],
        ["netbios", "137u{123401100001000000000000}{20}CKAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA{0000210001}"],
        ["ntp", "u{23000620}{0*44}"], ["ntp", "123u{1602}{0*10}"], ["snmp", "u{302602010104}{06}public{A019}{0*25}"],
        ["sip", "uINVITE sip:bob@example.com SIP/2.0\r\n"], ["sip", ">OPTIONS sip:a SIP/2.0\r\n"],
        ["rtsp", ">OPTIONS rtsp://a/ RTSP/1.0\r\n"],
        ["mqtt", ">{100C0004}MQTT{0402003C0000}"], ["mqtt", "<{30070003}a/b42"], ["amqp", ">AMQP{00000901}"],
        ["wireguard", "u{01000000}{0*144}"], ["wireguard", "u{04000000AABBCCDD05}{0*23}"], ["dtls", "u{16FEFD}{0*20}"],
        ["bittorrent", ">{13}BitTorrent protocol{0*48}"], ["bittorrent", "ud1:ad2:id20:{0*20}e1:q4:pinge"],
        ["dhcp", "u{010106}{0*233}{63825363350101}"], ["stun", "u{000100002112A442}{0*12}"],
        ["ldap", ">{300C020101600702010304008000}"],
        ["mdns", "5353u{000084000000000100000000}{01}a{00}"], ["llmnr", "5355u{123400000001000000000000}{01}a{0000010001}"],
        ["ssdp", "uM-SEARCH * HTTP/1.1\r\n"], ["syslog", "u<34>Oct 11 22:14:15 a su: failed"],
        ["bgp", ">{FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF001304}"],
        ["smtp", "<220 SFTP01.corp.example ready\r\n", ">EHLO a\r\n"], ["smtp", ">AUTH LOGIN\r\n"], ["imap", "<* 3 EXISTS\r\n"],
        ["http", ">\r\nRPC_IN_DATA /a HTTP/1.1\r\n"], ["postgresql", ">P{00000008}{0*4}S{00000004}"],
        ["smb", "u{11}{0*81}{FF}SMB%"],
        ["sip", .. Enumerable.Repeat("u\r\n\r\n", 30), "uREGISTER sip:a SIP/2.0\r\n"],
        ["xmpp", "><?xml version='1.0'?><stream:stream to='a'>"],
    ];

    internal static IEnumerable<Segment[]> AllDialogues => Dialogues.Select(dialogue => Segments(dialogue[1..]));

    [Fact]
    public void Each_application_is_told_by_its_bytes_and_has_an_example_and_a_line_in_the_manual()
    {
        Assert.All(Dialogues, dialogue => Assert.Equal(dialogue[0], MeterBench.FlowOf(Segments(dialogue[1..])).Application));
        Assert.Equal(DetectorCatalog.Names.Order(), Dialogues.Select(dialogue => dialogue[0]).Distinct().Order());
        Assert.All(
            DetectorCatalog.Names, name => Assert.Contains($"`{name}`", File.ReadAllText(Checkout.PathOf("docs/flow-meter.md"))));
    }

    [Fact]
    public void Random_bytes_on_well_known_ports_are_no_application()
    {
        var random = new Random(3);
        using var bench = new MeterBench();
        for (var index = 0; index < 2000; index++)
        {
            var empty = Segment.Udp($"10.0.0.1:{10_000 + index}", $"10.0.0.2:{random.GetItems([22, 25, 53, 80, 443], 1)[0]}", []);
            bench.Send([.. Enumerable.Range(0, 10).Select(_ => empty with
            {
                Flags = index % 2 == 0 ? null : Segment.Ack,
                Sequence = (uint)random.Next(),
                Payload = [.. Enumerable.Range(0, random.Next(1, 100)).Select(_ => (byte)random.Next())],
            })]);
        }

        Assert.DoesNotContain(bench.End(), flow => flow.Application is not null);
    }

    [Theory]
    [InlineData("smtp", "<220 a ESMTP\r\n", ">EHLO b\r\n", "<250 STARTTLS\r\n", ">STARTTLS\r\n", "<220 go\r\n")]
    [InlineData("postgresql", ">{0000000804D2162F}", "<S")]
    public void A_connection_that_turns_to_TLS_stays_what_it_began_as_and_gets_the_name(string app, params string[] messages)
    {
        var flow = MeterBench.FlowOf(Segments([.. messages, $">{{{Convert.ToHexString(TlsRecord(ClientHello("a.test")))}}}"]));

        Assert.Equal((app, "a.test"), (flow.Application, flow.ServerName));
    }

    [Theory]
    [InlineData(">user login failed for bob\n")]
    [InlineData(">PING\r\n", "<PONG\r\n")]
    [InlineData(">copy /a to /b")]
    public void Plain_text_is_no_application(params string[] messages) =>
        Assert.Null(MeterBench.FlowOf(Segments(messages)).Application);

    [Theory]
    [InlineData(">CONNECT a.test:443 HTTP/1.0\r\n\r\n")]
    [InlineData(">PROXY TCP4 10.0.0.1 10.0.0.2 1 2\r\nGET / HTTP/1.1\r\nHost: a.test\r\n")]
    [InlineData("u{C3}Q046{50}{0*28}CHLO{02000000}PAD{00}{01000000}SNI{00}{07000000}-a.test")]
    public void A_name_is_also_found_in_rarer_places(string message) =>
        Assert.Equal("a.test", MeterBench.FlowOf(Segments([message])).ServerName);

    [Fact]
    public void A_connection_that_is_joined_in_a_long_answer_is_told_by_its_next_request() => Assert.Equal(
        "a.test",
        MeterBench.FlowOf(Segments([.. Enumerable.Repeat("<{0*500}", 30), ">GET / HTTP/1.1\r\nHost: a.test\r\n"])).ServerName);

    [Theory]
    [InlineData("WWW.Example.COM:8080", "www.example.com")]
    [InlineData("[2001:db8::1]:80", "2001:db8::1")]
    [InlineData("example.com.", "example.com")]
    [InlineData("two words", null)]
    [InlineData("bell\a", null)]
    public void A_name_is_in_lower_case_and_has_no_port(string host, string? name) =>
        Assert.Equal(name, MeterBench.FlowOf([new Connection().FromClient(HttpRequest(host))]).ServerName);

    [Fact]
    public void A_first_message_may_be_split_anywhere_and_its_parts_may_be_swapped_or_repeated()
    {
        var (hello, question) =
            (ClientHello("a.test", 20), DnsQuestion("a-name-that-is-longer-than-a-short-message.of-sixty-four-bytes.a.test"));
        (string App, byte[] Bytes)[] messages =
        [
            ("tls", TlsRecord(hello)),
            ("tls", [.. TlsRecord(hello[..10]), .. TlsRecord(hello[10..70]), .. TlsRecord(hello[70..])]),
            ("http", HttpRequest("a.test")), ("dns", [.. Segment.Shorts(question.Length), .. question]),
        ];
        foreach (var (app, bytes) in messages)
        {
            for (var cut = 1; cut < bytes.Length; cut++)
            {
                var connection = new Connection();
                var (opening, first, second) =
                    (connection.Open(), connection.FromClient(bytes[..cut]), connection.FromClient(bytes[cut..]));
                Segment[][] orders = [[first, second], [.. opening, second, first], [.. opening, first, first, second]];
                Assert.All(orders.Select(order => MeterBench.FlowOf(order)), flow => Assert.Equal(
                    (cut, app, true), (cut, flow.Application, flow.ServerName?.EndsWith("a.test", StringComparison.Ordinal))));
            }
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_QUIC_hello_is_joined_from_frames_in_any_order_over_several_packets(int version)
    {
        byte[] hello = ClientHello("a.test", 1500), id = [1, 2, 3, 4, 5, 6, 7, 8];
        byte[][] packets =
        [
            QuicInitial([.. CryptoFrame(hello, 1000..), 1, 0, 0, .. CryptoFrame(hello, ..10)], id, version),
            QuicInitial([2, 0, 0, 0, 0, .. CryptoFrame(hello, 10..1000)], [9, 9, 9], version, number: 1, keyId: id),
        ];
        var (client, server) =
            (Segment.Udp("10.0.0.1:5000", "10.0.0.2:4433", []), Segment.Udp("10.0.0.2:4433", "10.0.0.1:5000", []));

        var flow =
            MeterBench.FlowOf([client with { Payload = packets[0] },
                server with { Payload = QuicInitial([1], [7], version, keyId: [7, 7]) }, client with { Payload = packets[1] }]);

        Assert.Equal(("quic", "a.test"), (flow.Application, flow.ServerName));
    }

    [Fact]
    public void Split_messages_beyond_the_buffers_cost_the_oldest_their_names_and_nobody_gets_another_s()
    {
        using var bench = new MeterBench("--max-flows", "5000");
        var halves = Enumerable.Range(1, MessageBuffers.MaxBuffers + 10).Select(port =>
        {
            var (connection, bytes) = (new Connection($"10.0.0.1:{port}"), TlsRecord(ClientHello($"n{port}")));
            return (First: connection.FromClient(bytes[..100]), Second: connection.FromClient(bytes[100..]));
        }).ToList();

        bench.Send([.. halves.Select(each => each.First), .. halves.Select(each => each.Second)]);

        Assert.All(bench.End(), flow => Assert.Equal(flow.SourcePort <= 10 ? null : $"n{flow.SourcePort}", flow.ServerName));
    }

    [Theory]
    [InlineData("Shop: server_name=*.EXAMPLE.com", "shop")]
    [InlineData("shop: server_name=example.com", "http")]
    [InlineData("backup: dst=10.0.0.0/30 dport=4000 proto=tcp", "backup")]
    [InlineData("backup: dst=10.0.0.1", "http")]
    [InlineData("index: payload=/index@4", "index")]
    [InlineData("index: payload=/index@5", "http")]
    [InlineData("answer: payload=no,0xCAFE app=http", "answer")]
    public void Users_add_applications_also_with_names_turned_off(string rule, string app)
    {
        var connection = new Connection();
        Segment[] segments = [connection.FromClient(HttpRequest("www.example.com")), connection.FromServer([0xCA, 0xFE, 0])];

        var flow = MeterBench.FlowOf(segments, "--app", rule, "--no-server-names");

        Assert.Equal((app, null), (flow.Application, flow.ServerName));
    }

    private static Segment[] Segments(string[] messages)
    {
        var connection = new Connection();
        return [.. messages.Select(message => Regex.Match(message, @"\A(\d*)(.)(.*)\z", RegexOptions.Singleline).Groups)
            .Select(parts =>
            parts[2].Value switch
            {
                ">" => connection.FromClient(Bytes(parts[3].Value)),
                "<" => connection.FromServer(Bytes(parts[3].Value)),
                _ => Segment.Udp(
                    "10.0.0.1:50000", $"10.0.0.2:{(parts[1].Length > 0 ? parts[1].Value : "4000")}", Bytes(parts[3].Value)),
            })];
    }

    private static byte[] Bytes(string text) => Encoding.Latin1.GetBytes(Regex.Replace(text, @"\{(0\*)?(\w+)\}", found =>
        found.Groups[1].Success
            ? new string('\0', Convert.ToInt32(found.Groups[2].Value, 10))
            : Encoding.Latin1.GetString(Convert.FromHexString(found.Groups[2].Value))));
}
