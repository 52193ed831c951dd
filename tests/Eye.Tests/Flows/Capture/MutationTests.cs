using System.Globalization;
using Argus.Eye.Flows.Capture;
using Argus.Eye.Flows.Decoding;
using Argus.Eye.Tests.Flows.Decoding;
using static Argus.Eye.Tests.Flows.Capture.Captures;
using static Argus.Eye.Tests.Flows.Decoding.Wire;

namespace Argus.Eye.Tests.Flows.Capture;

/// <summary>Seeded damage to good input. ARGUS_MUTATIONS sets how many inputs each test tries.</summary>
public sealed class MutationTests
{
    private static readonly int Rounds = int.Parse(
        Environment.GetEnvironmentVariable("ARGUS_MUTATIONS") ?? "10000", CultureInfo.InvariantCulture);

    private static readonly byte[][] Datagrams =
    [
        V5(),
        V9(9000, Set(0, Template(256, 8, 4, 1, 4, 22, 4, 21, 4, 233, 1, 231, 3)), Set(256, Words(1, 2, 3, 4, 0x05000009))),
        Ipfix(Set(3, Options(257, 48, 4, 50, 4)), Set(257, Words(1, 100)), Set(2, Template(256, 154, 8, 96, 65535)),
            Set(256, Words(1, 2, 0x03616263))),
        SFlow(Tagged(1, Words(11, 100, 0, 32), V4(Udp([1, 2, 3, 4])))),
    ];

    private readonly Random _random = new(2055);

    [Fact]
    public void Damaged_datagrams_never_throw_or_allocate_wildly()
    {
        byte[][] seeds = [.. Datagrams, .. RealCaptureTests.Captures.SelectMany(path => Payloads(File.ReadAllBytes(path)))];
        var bench = new DecoderBench("a=1:float", "b=96:string", "c=8:ip", "d=2:signed");
        using var writer = new FlowJsonWriter(Stream.Null);
        for (var round = 0; round < Rounds; round++)
        {
            // The seeds come in order and often whole, so that damaged data meets its template.
            var seed = seeds[round % seeds.Length];
            var damaged = Mutate(seed);
            var before = GC.GetAllocatedBytesForCurrentThread();
            bench.Now += 1000;
            bench.Send(damaged).Send(_random.Next(2) == 0 ? seed : []);
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 64 << 20);
            Assert.DoesNotContain(bench.Flows, flow => flow.Start > flow.End || !(flow.Sampling >= 1));
            bench.Flows.Take(2).ToList().ForEach(flow => writer.Add(flow));
            bench.Flows.Clear();
        }

        Assert.True(bench.Decoder.Total is { Errors: > 0, Records: > 0 });
    }

    [Fact]
    public void Damaged_captures_are_read_or_refused()
    {
        var udp = Udp(V5());
        byte[][] seeds =
        [
            Pcap(101, V4(udp[..40], 0x2000), V4(udp[40..], 5), V6(Join(Shorts(0x1100, 0, 0, 0), udp), 0)),
            PcapNg(1, Join(new byte[12], Shorts(0x8100, 5, 0x0800), V4(udp))),
            PcapNg(276, Join(Shorts(0x86DD), new byte[18], V6(udp))),
        ];
        var refused = 0;
        for (var round = 0; round < Rounds; round++)
        {
            var damaged = Mutate(seeds[round % seeds.Length]);
            var before = GC.GetAllocatedBytesForCurrentThread();
            var error = Record.Exception(() => Payloads(damaged));
            Assert.True(error is null or InvalidDataException, $"{Convert.ToHexString(damaged)}: {error}");
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, Rounds - 1);
    }

    private static List<byte[]> Payloads(byte[] file) =>
        [.. new UdpReader().Read(new MemoryStream(file)).Select(udp => udp.Payload.ToArray())];

    private byte[] Mutate(byte[] seed)
    {
        var bytes = _random.Next(8) == 0 ? seed[.._random.Next(2, seed.Length)] : [.. seed];
        for (var edits = _random.Next(1, 6); edits > 0; edits--)
        {
            var place = _random.Next(bytes.Length - 1);
            switch (_random.Next(4))
            {
                case 0:
                    bytes[place] = bytes[place + 1] = (byte)(255 * _random.Next(2));
                    break;
                case 1:
                    bytes[place] += (byte)_random.Next(-4, 5);
                    break;
                default:
                    bytes[place + 1] = (byte)_random.Next(256);
                    break;
            }
        }

        return bytes;
    }
}
