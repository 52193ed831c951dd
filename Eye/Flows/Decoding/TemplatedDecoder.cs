namespace Argus.Eye.Flows.Decoding;

/// <summary>NetFlow v9 (RFC 3954) and IPFIX (RFC 7011): a header, then sets of templates and of data.</summary>
internal sealed class TemplatedDecoder(
    DecoderOptions options, Sessions sessions, RunningTotals totals, SamplingRates rates, IFlowSink sink)
{
    private const int NetFlow9HeaderLength = 20;
    private const int IpfixHeaderLength = 16;
    private const int SetHeaderLength = 4;

    private readonly TemplateStore _templates = new(options);
    private readonly HeldSets _held = new(options.HoldTime);
    private readonly DataSetReader _reader = new(totals, rates, sink);
    private readonly List<Template> _learned = [];

    public long RecoveredSets { get; private set; }

    public DecodeError? DecodeNetFlow9(ReadOnlySpan<byte> datagram, in Arrival arrival)
    {
        if (datagram.Length < NetFlow9HeaderLength)
        {
            return DecodeError.Truncated;
        }

        // Too many exporters get the header's record count wrong for it to be of use.
        var session = sessions.Of(arrival, FlowFormat.NetFlow9, ReadUInt32BigEndian(datagram[16..]));
        var clock = ExportClock.From(ReadUInt32BigEndian(datagram[8..]) * 1000L, ReadUInt32BigEndian(datagram[4..]), arrival);
        clock = clock with { Sequence = ReadUInt32BigEndian(datagram[12..]) };
        session.NoteHeader(clock);
        session.TrackSequence(clock.Sequence, 1, arrival.Counters);
        return ReadSets(datagram[NetFlow9HeaderLength..], session, clock, arrival, out _);
    }

    public DecodeError? DecodeIpfix(ReadOnlySpan<byte> datagram, in Arrival arrival)
    {
        while (datagram is [0, 10, ..])
        {
            var length = datagram.Length < IpfixHeaderLength ? 0 : ReadUInt16BigEndian(datagram[2..]);
            if (length < IpfixHeaderLength || length > datagram.Length)
            {
                return DecodeError.Truncated;
            }

            var session = sessions.Of(arrival, FlowFormat.Ipfix, ReadUInt32BigEndian(datagram[12..]));
            var clock = ExportClock.From(ReadUInt32BigEndian(datagram[4..]) * 1000L, null, arrival);
            clock = clock with { Sequence = ReadUInt32BigEndian(datagram[8..]) };
            var error = ReadSets(datagram[IpfixHeaderLength..length], session, clock, arrival, out var records);
            session.TrackSequence(clock.Sequence, error is null ? records : null, arrival.Counters);
            if (error is not null)
            {
                return error;
            }

            datagram = datagram[length..];
        }

        return null;
    }

    private DecodeError? ReadSets(
        ReadOnlySpan<byte> rest, Session session, ExportClock clock, in Arrival arrival, out int? records)
    {
        var templateSetId = session.Key.Format == FlowFormat.Ipfix ? 2 : 0;
        DecodeError? error = null;
        records = 0;
        while (rest.Length >= SetHeaderLength && rest.ContainsAnyExcept((byte)0))
        {
            var (id, length) = (ReadUInt16BigEndian(rest), ReadUInt16BigEndian(rest[2..]));
            if (length < SetHeaderLength || length > rest.Length)
            {
                error = length < SetHeaderLength ? DecodeError.BadSet : DecodeError.Truncated;
                break;
            }

            var set = rest[SetHeaderLength..length];
            rest = rest[length..];
            if (id >= TemplateStore.FirstTemplateId)
            {
                records += ReadData(id, set, session, clock, arrival);
            }
            else if (id != templateSetId && id != templateSetId + 1)
            {
                error = DecodeError.BadSet;
            }
            else if (!_templates.Learn(set, isOptions: id != templateSetId, session, arrival.Now, _learned))
            {
                error = DecodeError.BadTemplate;
            }
        }

        ReleaseHeld(session, arrival);
        return error;
    }

    private int? ReadData(ushort id, ReadOnlySpan<byte> set, Session session, ExportClock clock, in Arrival arrival)
    {
        if (TemplateFor(session, id, set, arrival.Now) is not { } template)
        {
            arrival.Counters.CountMissingTemplate();
            _held.Hold(session, id, set, clock, arrival.Now);
            return null;
        }

        if (!template.IsOptions)
        {
            ReleaseHeld(session, arrival);
        }

        if (template.Port != session.Key.Port)
        {
            Recover(_held.Release(session, id, arrival.Now), template, arrival);
        }

        return _reader.Read(set, template, session, clock, arrival);
    }

    // Another port's template must also fit the set, but for padding.
    private Template? TemplateFor(Session session, ushort id, ReadOnlySpan<byte> set, long now) =>
        _templates.Find(session, id, now) is { } found && (found.Port == session.Key.Port || found.Fits(set)) ? found : null;

    private void Recover(HeldSet[] sets, Template template, in Arrival arrival)
    {
        foreach (var set in sets)
        {
            _reader.Read(set.Bytes, template, set.Session, set.Clock, arrival);
            RecoveredSets++;
        }
    }

    // Held sets are decoded as late as their order allows, and options first, so that held flows get the sampling rate that came
    // with their template.
    private void ReleaseHeld(Session session, in Arrival arrival)
    {
        if (_learned.Count > 0)
        {
            ReleaseForLearned(session, arrival);
        }
    }

    // A separate method, because its closures are allocated on entry.
    private void ReleaseForLearned(Session session, in Arrival arrival)
    {
        var now = arrival.Now;
        var current = _learned.Where(template => _templates.Own(session, template.Id, now) == template);
        foreach (var template in current.OrderByDescending(template => template.IsOptions))
        {
            var sets = _held.Release(
                session, template.Id, now, set => TemplateFor(set.Session, template.Id, set.Bytes, now) == template);
            Recover(sets, template, arrival);
        }

        _learned.Clear();
    }
}
