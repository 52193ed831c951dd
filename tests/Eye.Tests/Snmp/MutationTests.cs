using System.Xml;
using Argus.Eye.Snmp.Protocol;
using CsCheck;

namespace Argus.Eye.Tests.Snmp;

public sealed class MutationTests
{
    [Fact]
    public void Damaged_replies_are_read_or_refused_in_bounded_memory()
    {
        byte[][] values =
        [
            Ber.Number(-5), Ber.Number(ulong.MaxValue, 0x46), Ber.Text("Gi0/1 é"), Ber.Name("1.3.6.1.4.1.4294967295"),
            Ber.Of(0x40, [192, 0, 2, 1]), Ber.Of(0x44, [0x9F, 0x78, 4, 0x3F, 0x80, 0, 0]), [0x82, 0],
        ];
        var community = Ber.Response(1, 0, 0, values.Select((value, i) => ($"1.3.6.1.2.1.2.2.1.{i}.1000", value)));
        byte[][] replies =
        [
            community, community, UsmTests.Reply(),
            UsmTests.Reply(Eye.Snmp.Usm.SecurityLevel.None, report: "1.3.6.1.6.3.15.1.1.3.0"),
        ];
        var damage =
            Damage.UpTo(3, (5, DamageKind.Overwrite), (1, DamageKind.Boundary), (1, DamageKind.Insert), (1, DamageKind.Remove));
        var (rounds, read, refused) = (0, 0, 0);
        Gen.Select(Gen.Int[0, replies.Length - 1], damage).Sample(iter: 10_000, threads: 1, assert: (reply, edits) =>
        {
            rounds++;
            var datagram = Damage.Apply(replies[reply], edits);
            ISecurityModel security = reply < 2 ? new CommunitySecurity(false, []) : UsmTests.Discovered();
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
        });

        Assert.True(read > rounds / 10 && refused > rounds / 10, $"{read} values read, {refused} datagrams refused");
    }
}
