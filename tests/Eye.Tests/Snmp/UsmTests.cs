using Argus.Eye.Snmp.Protocol;
using Argus.Eye.Snmp.Usm;

namespace Argus.Eye.Tests.Snmp;

public sealed class UsmTests
{
    private const string UnknownEngine = "1.3.6.1.6.3.15.1.1.4.0";
    private const string NotInWindow = "1.3.6.1.6.3.15.1.1.2.0";

    private static readonly byte[] Engine = [0x80, 1, 2, 3, 4];
    private static readonly UsmUser User = new(
        "u", AuthProtocol.All[1], [.. "auth-secret"u8], PrivProtocol.All[1], [.. "priv-secret"u8]);

    internal static UsmSecurity Discovered()
    {
        var security = new UsmSecurity(User, [], TimeProvider.System);
        security.Decode(Reply(SecurityLevel.None, report: UnknownEngine), 1);
        return security;
    }

    internal static byte[] Reply(
        SecurityLevel level = SecurityLevel.AuthPriv, int boots = 5, int time = 1000, string? report = null)
    {
        var (keys, header) = (User.KeysFor(Engine), new UsmHeader(1, level, Engine, boots, time, User.Name, new byte[8]));
        var scoped = Ber.Of(0x30, Ber.Of(4, Engine), Ber.Text(""),
            Ber.Pdu(report is null ? 0xA2 : 0xA8, 1, 0, 0, [(report ?? "1.3.9", Ber.Number(1))]));
        var datagram = UsmMessage.Write(
            header, 12, level == SecurityLevel.AuthPriv ? User.Priv!.Transform(true, keys.Priv, header, scoped) : scoped);
        User.Auth!.Sign(keys.Auth, datagram).CopyTo(UsmMessage.Read(datagram).Signature.AsSpan());
        return datagram;
    }

    [Fact]
    public async Task A_restarted_device_is_asked_once_more_with_its_new_clock()
    {
        var security = Discovered();
        security.Decode(Reply(), 1);
        List<int> sent = [];
        var reply = await security.ExchangeAsync(new(PduType.Get, []), request =>
        {
            sent.Add(UsmMessage.Read(security.Encode(request, 1)).Header.Boots);
            return Task.FromResult(
                security.Decode(sent[^1] == 6 ? Reply(boots: 6, time: 2) : Reply(SecurityLevel.Auth, 6, 2, NotInWindow), 1));
        });
        Assert.Equal([5, 6], sent);
        Assert.Equal(PduType.Response, reply!.Type);
    }

    [Fact]
    public void Altered_downgraded_and_stale_replies_yield_nothing()
    {
        var security = Discovered();
        Assert.NotNull(security.Decode(Reply(), 1));
        var altered = Reply();
        altered[^1] ^= 1;
        byte[][] bad = [altered, Reply(SecurityLevel.None), Reply(SecurityLevel.Auth), Reply(boots: 4), Reply(time: 800)];
        Assert.All(bad, reply => Assert.Throws<InvalidDataException>(() => security.Decode(reply, 1)));
    }
}
