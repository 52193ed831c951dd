using System.Net;
using System.Net.Sockets;
using Argus.Eye.Snmp.Protocol;

namespace Argus.Eye.Tests.Snmp;

/// <summary>A v1 and v2c agent on loopback whose values and manners a test sets.</summary>
internal sealed class FakeDevice : IDisposable
{
    public const string If = "1.3.6.1.2.1.2.2.1";
    public const string IfX = "1.3.6.1.2.1.31.1.1.1";
    public const string Uptime = "1.3.6.1.2.1.1.3.0";
    public const string HostUptime = "1.3.6.1.2.1.25.1.1.0";

    private readonly UdpClient _socket;
    private readonly CancellationTokenSource _stop = new();
    private readonly Dictionary<Oid, byte[]> _values = [];
    private List<Oid>? _order;

    public FakeDevice(string address = "127.0.0.1")
    {
        _socket = new(new IPEndPoint(IPAddress.Parse(address), 0));
        _ = Task.Run(ServeAsync);
    }

    public string Address => $"{_socket.Client.LocalEndPoint}";

    /// <summary>From a request and its proper reply, the datagrams to send. A GETBULK's ErrorIndex is its repetitions.</summary>
    public Func<Pdu, byte[], byte[][]> Manner { get; set; } = (_, reply) => [reply];

    /// <summary>Overrules which name follows which.</summary>
    public Dictionary<string, string> Successors { get; } = [];

    public UdpClient? ReplyFrom { get; set; }

    public int MostValues { get; set; } = int.MaxValue;

    public void Set(string oid, byte[] value) => (_values[Oid.Parse(oid)], _order) = (value, null);

    public void Remove(string oid)
    {
        _values.Remove(Oid.Parse(oid));
        _order = null;
    }

    public FakeDevice Port(int index, string name, ulong octets = 1000)
    {
        Set($"{If}.2.{index}", Ber.Text(name));
        Set($"{If}.5.{index}", Ber.Number(100_000_000, 0x42));
        Set($"{If}.8.{index}", Ber.Number(1));
        Set($"{If}.10.{index}", Ber.Number(octets, 0x41));
        return this;
    }

    public FakeDevice Ports(int count) => Enumerable.Range(1, count).Aggregate(this, (device, i) => device.Port(i, $"port{i}"));

    public void Dispose()
    {
        _stop.Cancel();
        _socket.Dispose();
        _stop.Dispose();
    }

    private async Task ServeAsync()
    {
        while (true)
        {
            var received = await _socket.ReceiveAsync(_stop.Token);
            var message = new BerReader(received.Buffer).ReadSequence();
            var (version, _, request) = (message.ReadInteger(), message.ReadOctets(), Pdu.Read(message));
            foreach (var datagram in Manner(request, Answer(request, isVersion1: version == 0)))
            {
                await (ReplyFrom ?? _socket).SendAsync(datagram, received.RemoteEndPoint);
            }
        }
    }

    private byte[] Answer(Pdu request, bool isVersion1)
    {
        var names = request.Variables.Select(each => each.Name!).ToList();
        List<(string Name, byte[] Value)> found = [];
        for (var round = 0; round < (request.Type == PduType.GetBulk ? request.ErrorIndex : 1); round++)
        {
            for (var i = 0; i < names.Count; i++)
            {
                var name = request.Type == PduType.Get ? names[i] : After(names[i]);
                names[i] = name ?? names[i];
                found.Add(($"{names[i]}", name is null ? [0x82, 0] : _values.GetValueOrDefault(name, [0x80, 0])));
            }
        }

        return isVersion1 && found.FindIndex(each => each.Value[0] >= 0x80) is >= 0 and var missing
            ? Ber.Response(request.Id, Pdu.NoSuchName, missing + 1, [])
            : Ber.Response(request.Id, 0, 0, found.Take(MostValues));
    }

    private Oid? After(Oid name)
    {
        _order ??= [.. _values.Keys.Order(Oid.Order)];
        var place = _order.BinarySearch(name, Oid.Order);
        return Successors.TryGetValue($"{name}", out var next)
            ? Oid.Parse(next)
            : _order.ElementAtOrDefault(place < 0 ? ~place : place + 1);
    }
}
