using System.Formats.Asn1;
using System.Numerics;
using System.Text;

namespace Argus.Eye.Tests.Snmp;

/// <summary>Encodes what a device sends, well-formed or not.</summary>
internal static class Ber
{
    public static byte[] Of(int tag, params byte[][] parts)
    {
        byte[] contents = [.. parts.SelectMany(part => part)];
        return [(byte)tag, 0x82, (byte)(contents.Length >> 8), (byte)contents.Length, .. contents];
    }

    public static byte[] Number(BigInteger value, int tag = 2) => Of(tag, value.ToByteArray(isBigEndian: true));

    public static byte[] Text(string text) => Of(4, Encoding.UTF8.GetBytes(text));

    public static byte[] Name(string oid)
    {
        var writer = new AsnWriter(AsnEncodingRules.BER);
        writer.WriteObjectIdentifier(oid);
        return writer.Encode();
    }

    public static byte[] Pdu(int tag, int id, int error, int index, IEnumerable<(string Name, byte[] Value)> variables) =>
        Of(tag, Number(id), Number(error), Number(index),
            Of(0x30, [.. variables.Select(each => Of(0x30, Name(each.Name), each.Value))]));

    public static byte[] Response(int id, int error, int index, IEnumerable<(string, byte[])> variables) =>
        Of(0x30, Number(1), Text("c"), Pdu(0xA2, id, error, index, variables));
}
