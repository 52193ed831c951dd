using Argus.Eye.Flows.Capture;
using Argus.Eye.Flows.Decoding;
using Argus.Eye.Flows.Exporting;
using Argus.Eye.Tests.Flows.Decoding;
using CsCheck;
using static Argus.Eye.Tests.Flows.Capture.Captures;
using static Argus.Eye.Tests.Flows.Decoding.Wire;

namespace Argus.Eye.Tests.Flows.Capture;

public sealed class MutationTests
{
    private static readonly byte[][] Datagrams =
    [
        V5(),
        V9(9000, Set(0, Template(256, 8, 4, 1, 4, 22, 4, 21, 4, 233, 1, 231, 3)), Set(256, Words(1, 2, 3, 4, 0x05000009))),
        Ipfix(Set(3, Options(257, 48, 4, 50, 4)), Set(257, Words(1, 100)), Set(2, Template(256, 154, 8, 96, 65535)),
            Set(256, Words(1, 2, 0x03616263))),
        SFlow(Tagged(1, Words(11, 100, 0, 32), V4(Udp([1, 2, 3, 4])))),
    ];

    private static readonly Gen<Damage[]> Edits =
        Damage.UpTo(5, (12, DamageKind.Overwrite), (6, DamageKind.FillWord), (6, DamageKind.Nudge), (1, DamageKind.Truncate));

    [Fact]
    public void Damaged_datagrams_never_throw_or_allocate_wildly()
    {
        List<byte[]>[] captures =
            [[.. Datagrams], .. RealCaptureTests.Captures.Select(path => Payloads(File.ReadAllBytes(path)))];
        var sessions = Gen.Int[0, captures.Length - 1].SelectMany(capture =>
            Gen.Select(Gen.Const(capture), Gen.Select(Edits, Gen.Bool).Array[1, 2 * captures[capture].Count + 100]));
        var (errors, records) = (false, false);
        using var writer = new FlowJsonWriter(Stream.Null);
        sessions.Sample(iter: 250, threads: 1, assert: (capture, steps) =>
        {
            var bench = new DecoderBench("a=1:float", "b=96:string", "c=8:ip", "d=2:signed");
            foreach (var (index, (edits, isAlsoSentWhole)) in steps.Index())
            {
                // The datagrams come in order and often whole, so that damaged data meets its template.
                var whole = captures[capture][index % captures[capture].Count];
                var damaged = Damage.Apply(whole, edits);
                var before = GC.GetAllocatedBytesForCurrentThread();
                bench.Now += 1000;
                bench.Send(damaged).Send(isAlsoSentWhole ? whole : []);
                Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 64 << 20);
                Assert.DoesNotContain(bench.Flows, flow => flow.Start > flow.End || !(flow.Sampling >= 1));
                bench.Flows.Take(2).ToList().ForEach(flow => writer.Add(flow));
                records |= bench.Flows.Count > 0;
                bench.Flows.Clear();
            }

            errors |= bench.Errors > 0;
        });

        Assert.True(errors && records);
    }

    [Fact]
    public void Damaged_captures_are_read_or_refused()
    {
        var udp = Udp(V5());
        byte[][] files =
        [
            Pcap(101, V4(udp[..40], 0x2000), V4(udp[40..], 5), V6(Join(Shorts(0x1100, 0, 0, 0), udp), 0)),
            PcapNg(1, Join(new byte[12], Shorts(0x8100, 5, 0x0800), V4(udp))),
            PcapNg(276, Join(Shorts(0x86DD), new byte[18], V6(udp))),
        ];
        HashSet<bool> outcomes = [];
        Gen.Select(Gen.Int[0, files.Length - 1], Edits).Sample(iter: 10_000, threads: 1, assert: (file, edits) =>
        {
            var damaged = Damage.Apply(files[file], edits);
            var before = GC.GetAllocatedBytesForCurrentThread();
            var error = Record.Exception(() => Payloads(damaged));
            Assert.True(error is null or InvalidDataException, $"{Convert.ToHexString(damaged)}: {error}");
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
            outcomes.Add(error is null);
        });

        Assert.Equal([false, true], outcomes.Order());
    }

    private static List<byte[]> Payloads(byte[] file) =>
        [.. new UdpReader().Read(new MemoryStream(file)).Select(udp => udp.Payload.ToArray())];
}
