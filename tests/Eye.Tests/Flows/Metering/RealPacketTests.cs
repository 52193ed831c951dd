using System.Text.Json.Nodes;
using Argus.Eye.Flows.Applications.Names;
using Argus.Eye.Flows.Capture;
using Argus.Support.Packets;
using CsCheck;
using static Argus.Support.Packets.FirstMessages;

namespace Argus.Eye.Tests.Flows.Metering;

/// <summary>Captures of real traffic, with what tshark and nDPI read from them; and the same packets damaged.</summary>
public sealed class RealPacketTests
{
    private static readonly Gen<Damage[]> Edits = Damage.UpTo(
        4, (8, DamageKind.Overwrite), (4, DamageKind.Boundary), (4, DamageKind.Nudge), (2, DamageKind.FillWord),
        (2, DamageKind.Truncate));

    private static string Folder => Path.Join(Environment.GetEnvironmentVariable("ARGUS_TEST_DATA"), "packets");

    private static string[] Captures => Directory.Exists(Folder) ? [.. Directory.GetFiles(Folder, "*.pcap*").Order()] : [];

    [Fact]
    public async Task Every_capture_gives_its_expected_values()
    {
        Prerequisite.Require(Captures.Length > 0, "ARGUS_TEST_DATA has no packet captures");
        await Assert.AllAsync(Captures, async path =>
        {
            var expected = JsonNode.Parse(File.ReadAllText(Path.ChangeExtension(path, "json")))!;
            var flows = (await FlowCommand.RunAsync("meter", path)).Flows;
            Assert.Equal(((long)expected["packets"]!, (long)expected["bytes"]!), (flows.Total("packets"), flows.Total("bytes")));
            Assert.Equal(
                [(string)expected["application"]!], flows.Select(flow => (string?)flow["app"]).OfType<string>().Distinct());
            Assert.All(expected["server_names"]!.AsArray(),
                name => Assert.Contains((string?)name, flows.Select(flow => (string?)flow["server_name"])));
        });
    }

    [Fact]
    public void A_damaged_packet_costs_only_itself()
    {
        List<(LinkType Link, byte[] Bytes)>[] sources =
        [
            .. Captures.Select(FramesOf),
            .. ApplicationTests.AllDialogues.Select(
                dialogue => dialogue.Select(segment => (LinkType.Ethernet, segment.Frame)).ToList()),
        ];
        var bystander = new Connection("192.0.2.77:7777", "192.0.2.78:443");
        var hello = TlsRecord(ClientHello("bystander.test"));
        Segment[] halves = [bystander.FromClient(hello[..99]), bystander.FromClient(hello[99..])];
        var cases = Gen.Select(Gen.Int[0, sources.Length - 1], Gen.Select(Edits, Gen.Bool).Array[40]);
        var applications = new HashSet<string?>();
        cases.Sample(iter: 2000, threads: 1, assert: (source, steps) =>
        {
            using var bench = new MeterBench().Send(halves[0]);
            foreach (var (index, (edits, isNearStart)) in steps.Index())
            {
                // Lengths and types are mostly in the first bytes. The clock stands still, so that no flow times out.
                var (link, frame) = sources[source][index % sources[source].Count];
                bench.Send(link, Damage.Apply(
                    frame, [.. edits.Select(edit => edit with { Place = edit.Place % (isNearStart ? 110 : 9999) })]));
            }

            var flows = bench.Send(halves[1]).End();
            Assert.Equal(2UL, Assert.Single(flows, flow => flow.ServerName == "bystander.test").Packets);
            Assert.InRange(flows.Sum(flow => (long)(flow.Packets + flow.ReversePackets)) + (long)bench.Meter.Unreadable, 2, 42);
            applications.UnionWith(flows.Select(flow => flow.Application));
        });

        Assert.InRange(applications.Count, 30, 40);
    }

    // Damage from outside fails the packet's check, so these frames are damaged before they are sealed.
    [Fact]
    public void Damaged_frames_within_a_QUIC_packet_never_throw()
    {
        var hello = ClientHello("a.test", 4);
        byte[] frames = [3, 0, 0, 1, 0, 0, 0, 0, 0, 0, .. CryptoFrame(hello, 20..), .. CryptoFrame(hello, ..20)];
        using var initials = new QuicInitials();
        var (buffer, outcomes) = (new MessageBuffer(), new HashSet<Outcome>());
        Edits.Sample(iter: 3000, threads: 1, assert: edits =>
        {
            buffer.Reset(0, 0, true);
            Assert.True(initials.Read(QuicInitial(Damage.Apply(frames, edits), [1]), buffer));
            outcomes.Add(Argus.Eye.Flows.Applications.Names.ClientHello.Search(buffer.Whole).Outcome);
        });

        Assert.Equal(Enum.GetValues<Outcome>(), outcomes.Order());
    }

    private static List<(LinkType, byte[])> FramesOf(string path)
    {
        using var stream = File.OpenRead(path);
        var frames = new List<(LinkType, byte[])>();
        for (var file = new CaptureFile(stream); file.TryRead(out var frame);)
        {
            frames.Add((frame.Link, frame.Bytes.ToArray()));
        }

        return frames;
    }
}
