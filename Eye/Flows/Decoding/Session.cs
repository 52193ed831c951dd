using Argus.Eye.Flows.Records;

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
    private const int ReorderingWindow = 256;

    private uint _sequence;
    private int? _advance;

    public FlowAddress Exporter => exporter;

    public SessionKey Key => key;

    /// <summary>When the exporter started, in Unix milliseconds, if an options record has said.</summary>
    public long BootTime { get; set; }

    /// <summary>Templates with a serial number up to this one are withdrawn.</summary>
    public long TemplatesWithdrawn { get; set; }

    public long OptionsTemplatesWithdrawn { get; set; }

    /// <param name="sequence">The number in the header.</param>
    /// <param name="advance">How far this datagram moves the number on; null if that cannot be known.</param>
    /// <param name="counters">Where a gap is counted.</param>
    public void TrackSequence(uint sequence, int? advance, DecoderCounters counters)
    {
        var step = (int)(sequence - _sequence);
        if (_advance is not null && step is < 0 and > -ReorderingWindow && sequence != 0)
        {
            return;
        }

        // Some exporters count a datagram's own records into its number.
        if (step > _advance && advance is not null && step != advance)
        {
            counters.CountSequenceGap();
        }

        (_sequence, _advance) = (sequence, advance);
    }
}

internal sealed class Sessions(TimeSpan lifetime)
{
    private readonly ExporterTable<SessionKey, Session> _sessions = new(capacity: 16 << 20, share: 1 << 20, lifetime);

    public Session Of(in Arrival arrival, FlowFormat format, uint domain)
    {
        var key = new SessionKey(arrival.Port, format, domain);
        if (_sessions.Find(arrival.Exporter, key, arrival.Now) is not { } session)
        {
            _sessions.Set(arrival.Exporter, key, session = new(arrival.Exporter, key), arrival.Now);
        }

        return session;
    }
}
