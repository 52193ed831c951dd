using System.Text.Json;

namespace Argus.Eye.Flows.Decoding;

/// <summary>Each name is part of the name of a series.</summary>
internal enum DecodeError
{
    /// <summary>Not NetFlow v5 or v9, IPFIX or sFlow v5.</summary>
    UnknownVersion,

    /// <summary>The datagram ends before its header says it does.</summary>
    Truncated,
    BadSet,
    BadTemplate,
    BadRecord,

    /// <summary>A flow whose exporter states an impossible sampling rate.</summary>
    BadSamplingRate,

    /// <summary>A flow whose rate is possible in either byte order.</summary>
    AmbiguousSamplingRate,

    /// <summary>
    /// A flow with running totals whose earlier record may have been evicted, so that its traffic may count twice.
    /// </summary>
    ForgottenTotal,

    /// <summary>A flow that is probably sampled, at a rate that its exporter has not stated yet.</summary>
    UnknownSamplingRate,

    /// <summary>A record with running totals that was taken to continue a flow, but may be another.</summary>
    AmbiguousTotal,

    /// <summary>A flow that cannot be matched for sure, and whose traffic may be metered at both ingress and egress.</summary>
    MeteredTwice,
}

/// <summary>Running totals, for one exporter or for all.</summary>
internal sealed class DecoderCounters(DecoderCounters? total = null)
{
    private readonly long[] _errors = new long[Enum.GetValues<DecodeError>().Length];

    public long Datagrams { get; private set; }

    /// <summary>Data sets that came before their template, whether or not they were decoded later.</summary>
    public long MissingTemplates { get; private set; }

    /// <summary>How often a sequence number jumped ahead.</summary>
    public long SequenceGaps { get; private set; }

    public static string NameOf(DecodeError cause) => JsonNamingPolicy.KebabCaseLower.ConvertName(cause.ToString());

    /// <summary>Advice for the errors that make totals wrong although every record is decoded.</summary>
    public static string? AdviceOn(DecodeError cause) => cause switch
    {
        DecodeError.BadSamplingRate => "An exporter states an impossible sampling rate, so its figures may be too low. "
            + "Give the true one with --sampling EXPORTER=N.",
        DecodeError.AmbiguousSamplingRate => "An exporter's sampling rate is possible in either byte order, so its figures "
            + "may be too low. Give the true one with --sampling EXPORTER=N.",
        DecodeError.ForgottenTotal => "Too many flows have running totals to remember them all, so some may count again. "
            + "Have the exporter send delta counts.",
        DecodeError.UnknownSamplingRate => "An exporter seems to sample but has not stated its rate, so its figures may be "
            + "wrong. Have it send its options more often, or give the rate with --sampling EXPORTER=N.",
        DecodeError.AmbiguousTotal => "Some running totals may belong to one flow or to two, and were counted as one. "
            + "Have the exporter send delta counts, or flow ids and start times.",
        DecodeError.MeteredTwice => "An exporter meters at both ingress and egress, with sampling or without addresses, so its "
            + "traffic may count twice. If it meters ingress on every interface, give --direction EXPORTER=ingress. "
            + "If no packet passes two meters, give --direction EXPORTER=both.",
        _ => null,
    };

    public long ErrorsOf(DecodeError cause) => _errors[(int)cause];

    public void CountDatagram()
    {
        Datagrams++;
        total?.CountDatagram();
    }

    public void CountMissingTemplate()
    {
        MissingTemplates++;
        total?.CountMissingTemplate();
    }

    public void CountSequenceGap()
    {
        SequenceGaps++;
        total?.CountSequenceGap();
    }

    public void Count(DecodeError cause)
    {
        _errors[(int)cause]++;
        total?.Count(cause);
    }
}
