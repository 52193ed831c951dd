namespace Argus.Eye.Flows.Decoding;

/// <summary>NetFlow v5: a header and records of one fixed layout.</summary>
internal sealed class NetFlow5Decoder(Sessions sessions, IFlowSink sink)
{
    private const int HeaderLength = 24;
    private const int RecordLength = 48;

    public DecodeError? Decode(ReadOnlySpan<byte> datagram, in Arrival arrival)
    {
        if (datagram.Length < HeaderLength)
        {
            return DecodeError.Truncated;
        }

        int count = ReadUInt16BigEndian(datagram[2..]);
        if (datagram.Length < HeaderLength + count * RecordLength)
        {
            return DecodeError.Truncated;
        }

        var time = ReadUInt32BigEndian(datagram[8..]) * 1000L + ReadUInt32BigEndian(datagram[12..]) / 1_000_000 % 1000;
        var clock = ExportClock.From(time, ReadUInt32BigEndian(datagram[4..]), arrival);
        var flow = new FlowRecord
        {
            Exporter = arrival.Exporter,
            Format = FlowFormat.NetFlow5,
            Domain = ReadUInt16BigEndian(datagram[20..]),
            Sampling = arrival.ManualRate ?? (double)Math.Max(1, ReadUInt16BigEndian(datagram[22..]) & 0x3FFF),
        };
        sessions.Of(arrival, flow.Format, flow.Domain)
            .TrackSequence(ReadUInt32BigEndian(datagram[16..]), count, arrival.Counters);
        for (var index = 0; index < count; index++)
        {
            Read(datagram.Slice(HeaderLength + index * RecordLength, RecordLength), clock, ref flow);
            sink.Add(flow);
        }

        return null;
    }

    private static void Read(ReadOnlySpan<byte> record, in ExportClock clock, ref FlowRecord flow)
    {
        flow.Source = FlowAddress.V4(ReadUInt32BigEndian(record));
        flow.Destination = FlowAddress.V4(ReadUInt32BigEndian(record[4..]));
        flow.NextHop = ReadUInt32BigEndian(record[8..]) is not 0 and var hop ? FlowAddress.V4(hop) : default;
        flow.InInterface = ReadUInt16BigEndian(record[12..]);
        flow.OutInterface = ReadUInt16BigEndian(record[14..]);
        flow.Packets = ReadUInt32BigEndian(record[16..]);
        flow.Bytes = ReadUInt32BigEndian(record[20..]);
        (flow.Start, flow.End) = clock.FromUptimes(ReadUInt32BigEndian(record[24..]), ReadUInt32BigEndian(record[28..]));
        flow.SourcePort = ReadUInt16BigEndian(record[32..]);
        flow.DestinationPort = ReadUInt16BigEndian(record[34..]);
        flow.TcpFlags = record[37];
        flow.Protocol = record[38];
        flow.Tos = record[39];
        flow.SourceAs = ReadUInt16BigEndian(record[40..]);
        flow.DestinationAs = ReadUInt16BigEndian(record[42..]);
        flow.Icmp = 0;
        Ports.Normalize(ref flow);
    }
}
