using System.Buffers;

namespace Argus.Eye.Flows.Exporting;

/// <summary>Writes the lines of the typed CSV that NEMEA's logreplay turns into UniRec records.</summary>
internal sealed class NemeaWriter(NemeaField[] fields, bool splits, ChunkWriter write) : IFlowOutput
{
    private const int FlushAtBytes = 64 << 10;

    /// <summary>logreplay has room for 1,024 bytes in each text.</summary>
    private const int LongestText = 256;

    // With no column for it, the reverse direction's traffic would be lost.
    private readonly bool _splits = splits || ((string[])["BYTES", "PACKETS"]).Any(counter =>
        fields.Any(field => field.Name == counter) && fields.All(field => field.Name != counter + "_REV"));

    private readonly ArrayBufferWriter<byte> _lines = new();
    private readonly StringBuilder _line = new();
    private int _records;

    /// <summary>Records that lacked a field that is not optional.</summary>
    public ulong LeftOut { get; private set; }

    /// <summary>The field that the last of them lacked.</summary>
    public string? LastLacking { get; private set; }

    public static byte[] HeaderOf(NemeaField[] fields) =>
        Encoding.UTF8.GetBytes(string.Join(',', fields.Select(field => $"{field.Type} {field.Name}")) + "\n");

    public void Add(in FlowRecord flow)
    {
        if (flow.IsRepeat || flow.Twin != Twin.None)
        {
            return;
        }

        if (!_splits || (flow.ReverseBytes | flow.ReversePackets) == 0)
        {
            Write(flow);
            return;
        }

        if ((flow.Bytes | flow.Packets) != 0)
        {
            Write(flow with { ReverseBytes = 0, ReversePackets = 0, ReverseTcpFlags = 0 });
        }

        Write(ReverseOf(flow));
    }

    public void Flush()
    {
        if (_records > 0)
        {
            write(_lines.WrittenSpan, _records);
            _lines.ResetWrittenCount();
            _records = 0;
        }
    }

    private static FlowRecord ReverseOf(in FlowRecord flow) => flow with
    {
        Source = flow.Destination,
        Destination = flow.Source,
        SourcePort = flow.DestinationPort,
        DestinationPort = flow.SourcePort,
        InInterface = flow.OutInterface,
        OutInterface = flow.InInterface,
        SourceAs = flow.DestinationAs,
        DestinationAs = flow.SourceAs,
        NextHop = default,
        Direction =
            flow.Direction switch { ObservedAt.Ingress => ObservedAt.Egress, ObservedAt.Egress => ObservedAt.Ingress, _ => 0 },
        Icmp = Ports.AnswerTo(flow),
        Bytes = flow.ReverseBytes,
        Packets = flow.ReversePackets,
        TcpFlags = flow.ReverseTcpFlags,
        ReverseBytes = 0,
        ReversePackets = 0,
        ReverseTcpFlags = 0,
        Retransmissions = (flow.Bytes | flow.Packets) == 0 ? flow.Retransmissions : 0,
    };

    private static bool IsV6(FlowAddress address) => !address.IsMissing && !address.IsV4;

    // logreplay takes a quote after a backslash for no quote, and has no way to escape the backslash.
    private static string Quoted(string text) =>
        ("\"" + SafeText.Excerpt(text, LongestText).Replace("\"", "\"\"") + "\"").Replace("\\\"", "\\ \"");

    private void Write(in FlowRecord flow)
    {
        _line.Clear();
        foreach (var field in fields)
        {
            var value = field.Get(flow);
            if (value is null && !field.IsOptional)
            {
                (LeftOut, LastLacking) = (LeftOut + 1, field.Name);
                return;
            }

            _line.Append(field.Type switch
            {
                "string" => Quoted(value ?? ""),
                "ipaddr" => value ?? (IsV6(flow.Source) || IsV6(flow.Destination) ? "::" : "0.0.0.0"),
                _ => value ?? "0",
            }).Append(',');
        }

        _line[^1] = '\n';
        Encoding.UTF8.GetBytes(_line.ToString(), _lines);
        _records++;
        if (_lines.WrittenCount >= FlushAtBytes)
        {
            Flush();
        }
    }
}
