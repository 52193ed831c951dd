using Argus.Eye.Flows.Matching;

namespace Argus.Eye.Flows.Exporting;

/// <summary>
/// Writes IPFIX messages (RFC 7011) for UDP. Every collector must get the same totals, so each direction is a record of its own,
/// counters are scaled by their sampling, and repeats are left out.
/// </summary>
internal sealed class IpfixWriter(ChunkWriter write, TimeProvider time) : IFlowOutput
{
    /// <summary>Fits a usual path unfragmented, also through a tunnel.</summary>
    private const int MaxMessageLength = 1392;

    private const int HeaderLength = 16;
    private const int SetHeaderLength = 4;
    private const ushort TemplateSet = 2;
    private const ushort FirstTemplate = 256;
    private const int MaxTemplates = 1024;

    // A collector that has restarted or lost a datagram can read nothing until the templates come again.
    private const int MessagesBetweenTemplates = 256;
    private const int SecondsBetweenTemplates = 10;

    private readonly byte[] _message = new byte[MaxMessageLength];
    private readonly byte[] _record = new byte[IpfixRecord.MaxLength];
    private readonly Dictionary<ulong, ushort> _templates = [];
    private readonly bool[] _isSent = new bool[MaxTemplates];
    private (int Start, ulong Shape) _set;
    private (long Second, int Messages) _sinceTemplates;
    private int _length = HeaderLength;
    private int _records;
    private uint _sequence;

    public void Add(in FlowRecord flow)
    {
        if (flow.IsRepeat || flow.Twin != Twin.None)
        {
            return;
        }

        var hasReverse = (flow.ReverseBytes | flow.ReversePackets) != 0;
        if (!hasReverse || (flow.Bytes | flow.Packets) != 0)
        {
            Add(new IpfixRecord(_record, new OneWayFlow(flow, reverse: false)));
        }

        if (hasReverse)
        {
            Add(new IpfixRecord(_record, new OneWayFlow(flow, reverse: true)));
        }
    }

    public void Flush()
    {
        if (_length == HeaderLength)
        {
            return;
        }

        var (second, length, records) = (time.GetUtcNow().ToUnixTimeSeconds(), _length, _records);
        WriteUInt32BigEndian(_message, 10u << 16 | (uint)length);
        WriteUInt32BigEndian(_message.AsSpan(4), (uint)second);
        WriteUInt32BigEndian(_message.AsSpan(8), _sequence);
        (_sequence, _length, _records, _set) = (_sequence + (uint)records, HeaderLength, 0, default);
        _sinceTemplates.Messages++;
        write(_message.AsSpan(0, length), records);
    }

    private void Add(in IpfixRecord record)
    {
        if (record.Shape != _set.Shape || _length + record.Length > MaxMessageLength)
        {
            BeginSet(record.Shape, record.Length);
        }

        _record.AsSpan(0, record.Length).CopyTo(_message.AsSpan(_length));
        _length += record.Length;
        _records++;
        WriteUInt16BigEndian(_message.AsSpan(_set.Start + 2), (ushort)(_length - _set.Start));
    }

    private void BeginSet(ulong shape, int recordLength)
    {
        if (!_templates.TryGetValue(shape, out var index))
        {
            if (_templates.Count == MaxTemplates)
            {
                Flush();
                _templates.Clear();
            }

            _templates[shape] = index = (ushort)_templates.Count;
            _isSent[index] = false;
        }

        var templateLength = 2 * SetHeaderLength + 4 * (int)ulong.PopCount(shape);
        if (_length + (_isSent[index] ? 0 : templateLength) + SetHeaderLength + recordLength > MaxMessageLength)
        {
            Flush();
        }

        if (_length == HeaderLength)
        {
            ForgetOldTemplates();
        }

        if (!_isSent[index])
        {
            Put(TemplateSet, templateLength);
            Put(FirstTemplate + index, (int)ulong.PopCount(shape));
            foreach (var (id, length) in IpfixRecord.SpecifiersOf(shape))
            {
                Put(id, length);
            }

            _isSent[index] = true;
        }

        _set = (_length, shape);
        Put(FirstTemplate + index, 0);
    }

    private void ForgetOldTemplates()
    {
        var second = time.GetUtcNow().ToUnixTimeSeconds();
        if (_sinceTemplates.Messages >= MessagesBetweenTemplates
            || Math.Abs(second - _sinceTemplates.Second) >= SecondsBetweenTemplates)
        {
            _sinceTemplates = (second, 0);
            Array.Clear(_isSent);
        }
    }

    private void Put(int first, int second)
    {
        WriteUInt32BigEndian(_message.AsSpan(_length), (uint)(first << 16 | second));
        _length += 4;
    }
}
