using System.Net;

namespace Argus.Support.Packets;

/// <summary>Makes the segments of a TCP connection, with sequence numbers that follow each other.</summary>
public sealed class Connection(IPEndPoint client, IPEndPoint server, uint firstSequence = 1000)
{
    private readonly uint[] _next = [firstSequence, ~firstSequence];

    public Connection(string client = "10.0.0.1:50000", string server = "10.0.0.2:4000", uint firstSequence = 1000)
        : this(IPEndPoint.Parse(client), IPEndPoint.Parse(server), firstSequence)
    {
    }

    public Segment[] Open() => [FromClient([], Segment.Syn), FromServer([], Segment.Syn | Segment.Ack), FromClient([])];

    public Segment[] Close() =>
        [FromClient([], Segment.Fin | Segment.Ack), FromServer([], Segment.Fin | Segment.Ack), FromClient([])];

    public Segment FromClient(byte[] payload, byte flags = Segment.Ack) => Next(new(client, server), 0, payload, flags);

    public Segment FromServer(byte[] payload, byte flags = Segment.Ack) => Next(new(server, client), 1, payload, flags);

    private Segment Next(Segment empty, int side, byte[] payload, byte flags)
    {
        var segment = empty with { Flags = flags, Sequence = _next[side], Payload = payload };
        _next[side] += (uint)payload.Length + ((flags & (Segment.Syn | Segment.Fin)) == 0 ? 0u : 1u);
        return segment;
    }
}
