using System.Buffers.Binary;

namespace Argus.Benchmarks.Flows;

/// <summary>Packs flows into datagrams (RFC 3954), with the fields of a router's classic IPv4 record.</summary>
internal sealed class NetFlow9Writer(DateTimeOffset exportTime)
{
    public const int RecordsInDatagram = 30;

    private const int TemplateId = 256;
    private const int DatagramsPerTemplate = 1000;
    private const uint Uptime = 4_000_000_000;

    private static readonly (int Element, int Length, Func<LoadFlow, long> Value)[] Fields =
    [
        (8, 4, flow => flow.Source),
        (12, 4, flow => flow.Destination),
        (15, 4, flow => flow.IsOutbound ? 0xC000_0201 : 0x0AFF_0001), // Next hop
        (10, 2, flow => flow.IsOutbound ? 1 : 2), // Interfaces, in and out
        (14, 2, flow => flow.IsOutbound ? 2 : 1),
        (2, 4, flow => flow.Packets),
        (1, 4, flow => flow.Bytes),
        (22, 4, flow => Uptime - flow.AgeMilliseconds - (flow.Packets - 1)), // Start and end
        (21, 4, flow => Uptime - flow.AgeMilliseconds),
        (7, 2, flow => flow.SourcePort),
        (11, 2, flow => flow.DestinationPort),
        (6, 1, flow => flow.Protocol == 6 ? 0x1B : 0), // TCP flags
        (4, 1, flow => flow.Protocol),
        (5, 1, _ => 0), // Type of service
        (16, 2, flow => flow.Source >> 20), // Autonomous systems
        (17, 2, flow => flow.Destination >> 20),
        (9, 1, _ => 24), // Prefix lengths
        (13, 1, _ => 24),
    ];

    private readonly byte[] _buffer = new byte[1500];
    private int _length;
    private uint _sequence;

    /// <summary>Valid until the next call.</summary>
    public ReadOnlySpan<byte> Datagram(ReadOnlySpan<LoadFlow> flows)
    {
        var hasTemplate = _sequence % DatagramsPerTemplate == 0;
        _length = 0;
        Put(2, 9, flows.Length + (hasTemplate ? 1 : 0));
        Put(4, Uptime, exportTime.ToUnixTimeSeconds(), _sequence++, 0);
        if (hasTemplate)
        {
            Put(2, 0, 8 + 4 * Fields.Length, TemplateId, Fields.Length);
            Array.ForEach(Fields, field => Put(2, field.Element, field.Length));
        }

        var set = _length;
        Put(2, TemplateId, 0);
        foreach (var flow in flows)
        {
            foreach (var (_, length, value) in Fields)
            {
                Put(length, value(flow));
            }
        }

        Put(-_length & 3, 0);
        BinaryPrimitives.WriteUInt16BigEndian(_buffer.AsSpan(set + 2), (ushort)(_length - set));
        return _buffer.AsSpan(0, _length);
    }

    private void Put(int width, params ReadOnlySpan<long> numbers)
    {
        foreach (var number in numbers)
        {
            BinaryPrimitives.WriteInt64BigEndian(_buffer.AsSpan(_length), number << 64 - 8 * width);
            _length += width;
        }
    }
}
