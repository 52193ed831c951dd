namespace Argus.Eye.Flows.Decoding;

/// <summary>Tells apart the streams that come from one address.</summary>
internal readonly record struct SessionKey(ushort Port, FlowFormat Format, uint Domain)
{
    // Senders choose these numbers, so the hash is seeded.
    public override int GetHashCode() => HashCode.Combine(Port << 8 | (int)Format, Domain);
}

/// <summary>One stream of datagrams, with its own sequence numbers and template ids.</summary>
internal sealed class Session(FlowAddress exporter, SessionKey key)
{
    public const int SequenceTolerance = 1000;

    private const int ReorderingWindow = 256;
    private const int BootTolerance = 30_000;

    private uint _sequence;
    private int? _advance;

    public FlowAddress Exporter => exporter;

    public SessionKey Key => key;

    /// <summary>When its first datagram arrived.</summary>
    public long Began { get; init; }

    /// <summary>Shared by the NetFlow v9 ports that number their datagrams as one, and so are one exporter.</summary>
    public object Series { get; set; } = new();

    /// <summary>When the exporter started, in Unix milliseconds, if an options record has said.</summary>
    public long BootTime { get; set; }

    /// <summary>Set only in NetFlow v9.</summary>
    public SiblingSessions? Siblings { get; init; }

    /// <summary>The clocks in the last NetFlow v9 header.</summary>
    public ExportClock Clock { get; private set; }

    public bool DefinesFlows { get; private set; }

    public bool SendsOptions { get; set; }

    public bool SendsFlows { get; set; }

    /// <summary>Whether it has filled a counter that outranks the post counter beside it.</summary>
    public bool CountsOnEntry { get; set; }

    public uint? NextSequence => _sequence + (uint?)_advance;

    public void NoteHeader(ExportClock clock)
    {
        var isFirst = Clock.Uptime is null;
        Clock = clock;
        if (isFirst)
        {
            Siblings?.Join(this);
        }
    }

    public void NoteTemplate(Template template)
    {
        DefinesFlows |= !template.IsOptions;
        SendsOptions |= template.IsOptions;
        Siblings?.Add(this);
    }

    /// <summary>Compares start times, which two devices seldom share. Some exporters' uptime stands still.</summary>
    public bool IsSameDevice(Session other) => Clock.Uptime == other.Clock.Uptime
        || Math.Abs((long)(int)(Clock.Time - other.Clock.Time - (Clock.Uptime - other.Clock.Uptime ?? 0))) <= BootTolerance;

    /// <summary>
    /// Two ports that both send flow templates are two exporters, unless they share one sequence of datagram numbers.
    /// </summary>
    public bool IsApartFrom(Session other) => DefinesFlows && other.DefinesFlows && Series != other.Series;

    /// <summary>A port that sends flows too may be a whole exporter, so it must number its datagrams as the other does.</summary>
    public bool MayShareTemplatesWith(Session other) =>
        Key.Domain == other.Key.Domain && (DefinesFlows || SendsOptions) && IsSameDevice(other)
        && (!SendsFlows || Series == other.Series
            || Math.Abs((long)(int)(Clock.Sequence - other.Clock.Sequence)) <= SequenceTolerance);

    /// <param name="advance">How far this datagram moves the number on; null if that cannot be known.</param>
    public void TrackSequence(uint sequence, int? advance, DecoderCounters counters)
    {
        var step = (int)(sequence - _sequence);
        if (_advance is not null && step is < 0 and > -ReorderingWindow && sequence != 0)
        {
            return;
        }

        // Some exporters count a datagram's own records into its number.
        if (step > _advance && advance is not null && step != advance && Siblings?.Precede(this, sequence) != true)
        {
            counters.CountSequenceGap();
        }

        (_sequence, _advance) = (sequence, advance);
    }
}

internal sealed class Sessions(TimeSpan lifetime)
{
    private const int SessionSize = 160;

    private readonly ExporterTable<SessionKey, Session> _sessions = new(capacity: 16 << 20, share: 1 << 20, lifetime);
    private readonly ExporterTable<byte, SiblingSessions> _siblings = new(capacity: 16 << 20, share: 1 << 20, TimeSpan.MaxValue);

    /// <summary>Sessions are kept by sender, so that one sender cannot fill the table by naming many sFlow agents.</summary>
    public Session Of(in Arrival arrival, FlowFormat format, uint domain)
    {
        var key = new SessionKey(arrival.Port, format, domain);
        if (_sessions.Find(arrival.Sender, key, arrival.Now) is not { } session)
        {
            session = new(arrival.Exporter, key)
            {
                Began = arrival.Now,
                Siblings = format == FlowFormat.NetFlow9 ? SiblingsOf(arrival) : null,
            };
            session.Siblings?.Add(session);
            _sessions.Set(arrival.Sender, key, session, arrival.Now);
        }

        return session;
    }

    private SiblingSessions SiblingsOf(in Arrival arrival)
    {
        var siblings = _siblings.Find(arrival.Sender, 0, arrival.Now) ?? new();
        _siblings.Set(arrival.Sender, 0, siblings, arrival.Now, SessionSize * (siblings.All.Count + 1));
        return siblings;
    }
}
