using System.Text.Json.Nodes;
using Argus.Eye.Contracts.Flows;
using Argus.Eye.Flows.Capture;
using Argus.Eye.Flows.Decoding;
using Argus.Eye.Flows.Exporting;

namespace Argus.Eye.Tests.Flows.Decoding;

/// <summary>Exports of real devices, with the values that other decoders read from them.</summary>
public sealed class RealCaptureTests
{
    public static string Folder => Path.Join(Environment.GetEnvironmentVariable("ARGUS_TEST_DATA"), "flows");

    public static string[] Captures => Directory.Exists(Folder) ? [.. Directory.GetFiles(Folder, "*.pcap").Order()] : [];

    [Fact]
    public void Every_capture_gives_its_expected_values()
    {
        Prerequisite.Require(Captures.Length > 0, "ARGUS_TEST_DATA has no flow captures");
        Assert.All(Captures, path =>
        {
            var expected = JsonNode.Parse(File.ReadAllText(Path.ChangeExtension(path, "json")))!;
            var bench = Decode(path);
            var flows = ToJson(bench.Flows);

            // These name a sampler, and lack the options that describe it.
            var isRateUnknown = Path.GetFileNameWithoutExtension(path)
                is "v9-cisco-asr9k" or "v9-cisco-mpls-dual-address" or "v9-layer2-segment-id";
            Assert.Equal(isRateUnknown ? flows.Length : 0, bench.Errors);
            Assert.Equal((int)expected["records"]!, flows.Length);
            Assert.All(["bytes", "packets", "reverse_bytes"], key =>
                Assert.Equal((long)expected[key]!, flows.Sum(flow => (long)flow[key]!)));
            foreach (var (key, value) in (expected["first"]?.AsObject() ?? []).Where(member => member.Value is not null))
            {
                Assert.Equal(value!.ToString(), flows[0][key]?.ToString());
            }

            if (expected["sampling"] is { } rate)
            {
                Assert.All(flows, flow => Assert.Equal((double)rate, (double)flow["sampling"]!));
            }
        });
    }

    [Fact]
    public void A_real_firewalls_traffic_counts_once()
    {
        Prerequisite.Require(Captures.Length > 0, "ARGUS_TEST_DATA has no flow captures");
        var counted = Decode(Path.Join(Folder, "v9-cisco-asa-nsel.pcap")).Flows.FindAll(flow => !flow.IsRepeat);
        Assert.Equal((606, 64997), (counted.Sum(flow => (long)flow.Bytes), counted.Sum(flow => (long)flow.ReverseBytes)));
    }

    private static DecoderBench Decode(string path)
    {
        var bench = new DecoderBench();
        using var file = File.OpenRead(path);
        foreach (var datagram in new UdpReader().Read(file))
        {
            bench.Send(datagram.Payload.ToArray());
        }

        return bench;
    }

    private static JsonNode[] ToJson(List<FlowRecord> flows)
    {
        using var output = new MemoryStream();
        using (var writer = new FlowJsonWriter(output))
        {
            flows.ForEach(flow => writer.Add(flow));
        }

        return [.. System.Text.Encoding.UTF8.GetString(output.ToArray()).Split('\n')[..^1].Select(line => JsonNode.Parse(line)!)];
    }
}
