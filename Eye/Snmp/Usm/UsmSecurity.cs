using System.Formats.Asn1;
using System.Security.Cryptography;
using Argus.Eye.Snmp.Protocol;

namespace Argus.Eye.Snmp.Usm;

/// <summary>SNMPv3's user-based security: engine discovery, the time window, authentication and privacy.</summary>
internal sealed class UsmSecurity(UsmUser user, byte[] context, TimeProvider time) : ISecurityModel
{
    private const int TimeWindowSeconds = 150;

    private Engine? _engine;

    public string TimeoutCauses => _engine is null
        ? "SNMPv3 is off on the device, its access list leaves out this machine, a firewall drops UDP, or the device is down"
        : "the device answered engine discovery, so --priv, --priv-password, --context or the user is wrong";

    public bool HasGetBulk => true;

    public async Task<Pdu?> ExchangeAsync(Request request, Func<Request, Task<Pdu?>> send)
    {
        if (_engine is null && await send(new(PduType.Get, [])) is var greeting && _engine is null)
        {
            return greeting is null
                ? null
                : throw new SnmpException($"the device gave no engine id: {UsmReports.Explain(greeting)}");
        }

        var reply = await send(request);
        if (reply is { Type: PduType.Report } && UsmReports.AsksToResynchronise(reply))
        {
            reply = await send(request);
        }

        return reply is { Type: PduType.Report }
            ? throw new SnmpException($"the device refused the request: {UsmReports.Explain(reply)}")
            : reply;
    }

    public byte[] Encode(Request request, int id)
    {
        var scoped = new AsnWriter(AsnEncodingRules.BER);
        using (scoped.PushSequence())
        {
            scoped.WriteOctetString(_engine?.Id ?? []);
            scoped.WriteOctetString(_engine is null ? [] : context);
            request.Write(scoped, id);
        }

        if (_engine is null)
        {
            return UsmMessage.Write(new(id, SecurityLevel.None, [], 0, 0, [], []), 0, scoped.Encode());
        }

        var keys = user.KeysFor(_engine.Id);
        var salt = user.Priv is null ? [] : RandomNumberGenerator.GetBytes(PrivProtocol.SaltLength);
        var now = Math.Min(_engine.Time + time.GetElapsedTime(_engine.ReceivedAt).TotalSeconds, int.MaxValue);
        var header = new UsmHeader(id, user.Level, _engine.Id, _engine.Boots, (int)now, user.Name, salt);
        var payload = user.Priv?.Transform(encrypt: true, keys.Priv, header, scoped.Encode()) ?? scoped.Encode();
        var datagram = UsmMessage.Write(header, user.Auth?.SignatureLength ?? 0, payload);
        user.Auth?.Sign(keys.Auth, datagram).CopyTo(UsmMessage.Read(datagram).Signature.AsSpan());
        return datagram;
    }

    public Pdu? Decode(byte[] datagram, int id)
    {
        var message = UsmMessage.Read(datagram);
        var header = message.Header;
        if (header.Id != id)
        {
            return null;
        }

        if (header.Level != SecurityLevel.None)
        {
            Authenticate(message, datagram);
        }

        var scoped = header.Level == SecurityLevel.AuthPriv ? Decrypt(message) : new BerReader(message.Payload.Contents);
        var (_, repliedContext, pdu) = (scoped.ReadOctets(), scoped.ReadOctets(), Pdu.Read(scoped));

        // A refusal often cannot be signed. It is safe to accept, as it yields no data and its clock is only a hint.
        if (pdu.Type == PduType.Report || _engine is null)
        {
            if ((_engine is null || UsmReports.AsksToResynchronise(pdu)) && header.EngineId.Length > 0)
            {
                Remember(header);
            }

            return pdu;
        }

        if (pdu.Type != PduType.Response || pdu.Id != id)
        {
            return null;
        }

        Require(header.Level == user.Level, "it was less protected than the request");
        Require(repliedContext.Count == 0 || repliedContext.AsSpan().SequenceEqual(context), "it was for another context");
        Require(!_engine.IsAuthentic || IsTimely(header, _engine), "it lay outside the time window");
        if (!_engine.IsAuthentic || header.Boots > _engine.Boots || header.Time > _engine.Time)
        {
            Remember(header);
        }

        return pdu;
    }

    private static bool IsTimely(UsmHeader header, Engine engine) => header.Boots != int.MaxValue
        && (header.Boots > engine.Boots
            || (header.Boots == engine.Boots && header.Time >= (long)engine.Time - TimeWindowSeconds));

    private static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InvalidDataException(otherwise);
        }
    }

    private void Remember(UsmHeader header) =>
        _engine = new(header.EngineId, header.Boots, header.Time, time.GetTimestamp(), header.Level != SecurityLevel.None);

    private void Authenticate(UsmMessage message, byte[] datagram)
    {
        var header = message.Header;
        Require(
            header.Level <= user.Level && header.User.SequenceEqual(user.Name)
                && _engine?.Id.SequenceEqual(header.EngineId) == true,
            "it was for another user, engine or security level");
        var unsigned = datagram.ToArray();
        unsigned.AsSpan(message.Signature.Offset, message.Signature.Count).Clear();
        var expected = user.Auth!.Sign(user.KeysFor(header.EngineId).Auth, unsigned);
        Require(CryptographicOperations.FixedTimeEquals(expected, message.Signature),
            "it failed authentication; check --auth and --auth-password");
    }

    private BerReader Decrypt(UsmMessage message)
    {
        const string Failure = "it could not be decrypted; check --priv and --priv-password";
        Require(message.Header.Salt.Length == PrivProtocol.SaltLength, Failure);
        try
        {
            var key = user.KeysFor(message.Header.EngineId).Priv;
            return new BerReader(user.Priv!.Transform(encrypt: false, key, message.Header, message.Payload.Contents))
                .ReadSequence();
        }
        catch (Exception e) when (e is CryptographicException or InvalidDataException)
        {
            throw new InvalidDataException(Failure, e);
        }
    }

    private sealed record Engine(byte[] Id, int Boots, int Time, long ReceivedAt, bool IsAuthentic);
}
