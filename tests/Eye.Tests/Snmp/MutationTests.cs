using System.Xml;
using Argus.Eye.Snmp.Protocol;

namespace Argus.Eye.Tests.Snmp;

public sealed class MutationTests
{
    /// <summary>ARGUS_MUTATIONS=1000000 makes a long run.</summary>
    [Fact]
    public void Damaged_replies_are_read_or_refused_in_bounded_memory()
    {
        var rounds = int.TryParse(Environment.GetEnvironmentVariable("ARGUS_MUTATIONS"), out var asked) ? asked : 10_000;
        var random = new Random(161);
        byte[][] values =
        [
            Ber.Number(-5), Ber.Number(ulong.MaxValue, 0x46), Ber.Text("Gi0/1 é"), Ber.Name("1.3.6.1.4.1.4294967295"),
            Ber.Of(0x40, [192, 0, 2, 1]), Ber.Of(0x44, [0x9F, 0x78, 4, 0x3F, 0x80, 0, 0]), [0x82, 0],
        ];
        var community = Ber.Response(1, 0, 0, values.Select((value, i) => ($"1.3.6.1.2.1.2.2.1.{i}.1000", value)));
        byte[][] seeds = [community, community, UsmTests.Reply(),
            UsmTests.Reply(Eye.Snmp.Usm.SecurityLevel.None, report: "1.3.6.1.6.3.15.1.1.3.0")];
        var (read, refused) = (0, 0);
        for (var round = 0; round < rounds; round++)
        {
            var datagram = Mutate(seeds[round % seeds.Length], random);
            ISecurityModel security = round % seeds.Length < 2 ? new CommunitySecurity(false, []) : UsmTests.Discovered();
            var before = GC.GetAllocatedBytesForCurrentThread();
            try
            {
                foreach (var (name, value) in security.Decode(datagram, 1)?.Variables ?? [])
                {
                    XmlConvert.VerifyXmlChars($"{value.Text}{value.Real}{value.Unsigned}{value.Hex}");
                    Assert.True(name is null || Oid.Decode(Ber.Name($"{name}").AsSpan(2))!.Equals(name));
                    read++;
                }
            }
            catch (InvalidDataException)
            {
                refused++;
            }

            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
        }

        Assert.True(read > rounds / 10 && refused > rounds / 10, $"{read} values read, {refused} datagrams refused");
    }

    private static byte[] Mutate(byte[] seed, Random random)
    {
        var bytes = seed.ToList();
        for (var left = random.Next(1, 4); left > 0; left--)
        {
            var at = random.Next(bytes.Count);
            switch (random.Next(8))
            {
                case 0: bytes.RemoveAt(at); break;
                case 1: bytes.Insert(at, (byte)random.Next(256)); break;
                case 2: bytes[at] = random.GetItems<byte>([0, 0x7F, 0x80, 0x84, 0x88, 0xFF], 1)[0]; break;
                default: bytes[at] = (byte)random.Next(256); break;
            }
        }

        return [.. bytes];
    }
}
