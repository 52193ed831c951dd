namespace Argus.Eye.Flows.Decoding;

internal enum DecodeError
{
    /// <summary>Not NetFlow v5 or v9, IPFIX or sFlow v5.</summary>
    UnknownVersion,

    /// <summary>The datagram ends before its header says it does.</summary>
    Truncated,
    BadSet,
    BadTemplate,
    BadRecord,
}

/// <summary>Running totals, for one exporter or for all.</summary>
internal sealed class DecoderCounters(DecoderCounters? total = null)
{
    private readonly long[] _errors = new long[Enum.GetValues<DecodeError>().Length];

    public long Datagrams { get; private set; }

    public long Records { get; private set; }

    /// <summary>Data sets that came before their template, whether or not they were decoded later.</summary>
    public long MissingTemplates { get; private set; }

    /// <summary>How often a sequence number jumped ahead.</summary>
    public long SequenceGaps { get; private set; }

    public long Errors => _errors.Sum();

    public static string NameOf(DecodeError cause) => cause switch
    {
        DecodeError.UnknownVersion => "unknown-version",
        DecodeError.Truncated => "truncated",
        DecodeError.BadSet => "bad-set",
        DecodeError.BadTemplate => "bad-template",
        _ => "bad-record",
    };

    public long ErrorsOf(DecodeError cause) => _errors[(int)cause];

    public void CountDatagram()
    {
        Datagrams++;
        total?.CountDatagram();
    }

    public void CountRecords(int count)
    {
        Records += count;
        total?.CountRecords(count);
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
