using System.Formats.Asn1;
using Argus.Eye.Snmp.Protocol;

namespace Argus.Eye.Snmp.Usm;

/// <summary>The values are the low bits of msgFlags.</summary>
internal enum SecurityLevel
{
    None = 0,
    Auth = 1,
    AuthPriv = 3,
}

internal sealed record UsmHeader(int Id, SecurityLevel Level, byte[] EngineId, int Boots, int Time, byte[] User, byte[] Salt);

/// <summary>The envelope of RFC 3412 with the security parameters of RFC 3414.</summary>
/// <param name="Signature">The place in the datagram itself.</param>
/// <param name="Payload">The scoped PDU, or the string that holds it encrypted.</param>
internal sealed record UsmMessage(UsmHeader Header, ArraySegment<byte> Signature, SnmpValue Payload)
{
    private const int Version = 3;
    private const int UserBasedModel = 3;
    private const int MaxSize = 65507;
    private const int Reportable = 4;

    public static UsmMessage Read(byte[] datagram)
    {
        var message = new BerReader(datagram).ReadSequence();
        var version = message.ReadInteger();
        var global = message.ReadSequence();
        var (id, _, flags, model) = (global.ReadInteger(), global.ReadInteger(), global.ReadOctets(), global.ReadInteger());
        if (version != Version || model != UserBasedModel || flags is not [var bits] || (bits & 3) == 2)
        {
            throw BerReader.Malformed();
        }

        var usm = new BerReader(message.ReadOctets()).ReadSequence();
        var (engine, boots, time, user) = (usm.ReadOctets(), usm.ReadInteger(), usm.ReadInteger(), usm.ReadOctets());
        var (signature, salt) = (usm.ReadOctets(), usm.ReadOctets());
        return new(new(id, (SecurityLevel)(bits & 3), [.. engine], boots, time, [.. user], [.. salt]), signature, message.Read());
    }

    /// <summary>Leaves zeros where the signature goes.</summary>
    public static byte[] Write(UsmHeader header, int signatureLength, byte[] payload)
    {
        var writer = new AsnWriter(AsnEncodingRules.BER);
        using (writer.PushSequence())
        {
            writer.WriteInteger(Version);
            using (writer.PushSequence())
            {
                writer.WriteInteger(header.Id);
                writer.WriteInteger(MaxSize);
                writer.WriteOctetString([(byte)((int)header.Level | Reportable)]);
                writer.WriteInteger(UserBasedModel);
            }

            using (writer.PushOctetString())
            using (writer.PushSequence())
            {
                writer.WriteOctetString(header.EngineId);
                writer.WriteInteger(header.Boots);
                writer.WriteInteger(header.Time);
                writer.WriteOctetString(header.User);
                writer.WriteOctetString(new byte[signatureLength]);
                writer.WriteOctetString(header.Salt);
            }

            if (header.Level == SecurityLevel.AuthPriv)
            {
                writer.WriteOctetString(payload);
            }
            else
            {
                writer.WriteEncodedValue(payload);
            }
        }

        return writer.Encode();
    }
}
