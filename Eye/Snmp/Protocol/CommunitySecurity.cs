using System.Formats.Asn1;

namespace Argus.Eye.Snmp.Protocol;

/// <summary>The messages of SNMPv1 and SNMPv2c.</summary>
internal sealed class CommunitySecurity(bool isVersion1, byte[] community) : ISecurityModel
{
    public string TimeoutCauses => "the community or --version is wrong, the device's access list leaves out this machine, "
        + "a firewall drops UDP, or the device or its SNMP agent is down";

    public bool HasGetBulk => !isVersion1;

    public Task<Pdu?> ExchangeAsync(Request request, Func<Request, Task<Pdu?>> send) => send(request);

    public byte[] Encode(Request request, int id)
    {
        var writer = new AsnWriter(AsnEncodingRules.BER);
        using (writer.PushSequence())
        {
            writer.WriteInteger(isVersion1 ? 0 : 1);
            writer.WriteOctetString(community);
            request.Write(writer, id);
        }

        return writer.Encode();
    }

    public Pdu? Decode(byte[] datagram, int id)
    {
        var message = new BerReader(datagram).ReadSequence();
        message.ReadInteger();
        message.ReadOctets();
        return Pdu.Read(message) is { Type: PduType.Response } pdu && pdu.Id == id ? pdu : null;
    }
}
