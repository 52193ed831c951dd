using Argus.Eye.Flows.Capture;
using CsCheck;
using static Argus.Eye.Tests.Flows.Capture.Captures;
using static Argus.Eye.Tests.Flows.Decoding.Wire;

namespace Argus.Eye.Tests.Flows.Capture;

public sealed class CaptureTests
{
    [Theory]
    [InlineData(1, "0000000000010000000000020800")]
    [InlineData(1, "00000000000100000000000288A80001810000020800")]
    [InlineData(113, "00000001000600000000000100000800")]
    [InlineData(276, "0800000000000002000100060000000000010000")]
    [InlineData(101, "")]
    [InlineData(0, "02000000")]
    [InlineData(12, "00000002")]
    public void Every_link_type_is_read_from_both_file_formats(uint link, string header)
    {
        var frame = Join(Convert.FromHexString(header), V4(Udp([1, 2, 3])), new byte[4]);
        Assert.All([Pcap(link, frame), PcapNg(link, frame)], file =>
            Assert.Equal([$"192.0.2.1:5000 {ExportTime + 250} 010203"], Read(file)));
    }

    [Fact]
    public void Fragments_are_joined_in_any_order()
    {
        var datagrams =
            from payload in Gen.Byte.Array[100, 2999]
            from words in Gen.Int[4, 11]
            from frames in Gen.Shuffle(Fragments(payload, 8 * words))
            select (payload, frames);
        datagrams.Sample(iter: 50, threads: 1, assert: (payload, frames) =>
        {
            var rest = $":5000 {ExportTime + 250} {Convert.ToHexString(payload)}";
            Assert.Equal(["192.0.2.1" + rest, "2001:db8::1" + rest], Read(Pcap(101, frames)).Order());
        });

        static byte[][] Fragments(byte[] payload, int size)
        {
            var parts = Udp(payload).Chunk(size).ToArray();
            return [.. parts.Index().SelectMany(part =>
            {
                var more = part.Index < parts.Length - 1 ? 1 : 0;
                return new[]
                {
                    V4(part.Item, more << 13 | part.Index * size / 8),
                    V6(Join(Shorts(0x1100, part.Index * size | more, 0, 7), part.Item), 44),
                };
            })];
        }
    }

    [Fact]
    public async Task The_command_prints_what_precedes_a_cut_and_names_the_cause()
    {
        using var folder = new TempFolder();
        var path = folder.Write("cut.pcapng", PcapNg(101, V4(Udp(V5()))[..60], V4(Udp(V5())), V4(Udp(V5())))[..^9]);
        var run = await ChildProcess.RunAsync(Checkout.Eye, "flows", "decode", path, "--port", "2055");
        Assert.Equal(
            """
            {"exporter":"192.0.2.1","format":"netflow5","start":"2023-11-14T22:13:15.000Z","end":"2023-11-14T22:13:19.000Z",
            "src":"10.0.0.1","dst":"10.0.0.2","sport":1234,"dport":80,"proto":6,"bytes":300,"packets":3,"reverse_bytes":0,
            "reverse_packets":0,"sampling":1,"in_if":1,"out_if":2,"src_as":64500,"dst_as":64501,"tcp_flags":27}
            """.ReplaceLineEndings("") + "\n",
            run.Output.ReplaceLineEndings("\n"));
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("it is cut short", run.Errors);
        Assert.Contains("snap length", run.Errors);
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("1F8B0800", "compressed")]
    [InlineData("68656C6C6F", "neither pcap nor pcapng")]
    public void A_file_that_is_no_capture_is_explained(string bytes, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidDataException>(() => Read(Convert.FromHexString(bytes))).Message);

    private static List<string> Read(byte[] file) =>
    [
        .. new UdpReader().Read(new MemoryStream(file))
            .Select(udp => $"{udp.Source}:{udp.SourcePort} {udp.UnixMilliseconds} {Convert.ToHexString(udp.Payload.Span)}"),
    ];
}
