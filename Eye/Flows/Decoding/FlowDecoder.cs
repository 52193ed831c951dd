namespace Argus.Eye.Flows.Decoding;

/// <summary>Recognises the format of export datagrams and turns them into flow records. Not thread-safe.</summary>
internal sealed class FlowDecoder
{
    private readonly Dictionary<FlowAddress, DecoderCounters> _exporters = [];
    private readonly DecoderOptions _options;
    private readonly NetFlow5Decoder _netFlow5;
    private readonly TemplatedDecoder _templated;
    private readonly SFlowDecoder _sFlow;

    public FlowDecoder(DecoderOptions options, IFlowSink sink)
    {
        var sessions = new Sessions(options.TemplateLifetime);
        _options = options;
        _netFlow5 = new(sessions, sink);
        _templated = new(options, sessions, RunningTotals, SamplingRates, sink);
        _sFlow = new(sessions, sink);
    }

    public DecoderCounters Total { get; } = new();

    public RunningTotals RunningTotals { get; } = new();

    public SamplingRates SamplingRates { get; } = new();

    public IReadOnlyDictionary<FlowAddress, DecoderCounters> Exporters => _exporters;

    /// <summary>Data sets that were held and have since been decoded.</summary>
    public long RecoveredSets => _templated.RecoveredSets;

    /// <summary>Bad input is counted, and never throws.</summary>
    public void Decode(ReadOnlySpan<byte> datagram, FlowAddress sender, ushort senderPort, long nowUnixMilliseconds)
    {
        var exporter = datagram is [0, 0, 0, 5, ..] ? SFlowDecoder.AgentOf(datagram) ?? sender : sender;
        var arrival = new Arrival(
            exporter, sender, senderPort, nowUnixMilliseconds, CountersOf(exporter), _options.ManualRate(exporter),
            _options.ManualDirection(exporter));
        arrival.Counters.CountDatagram();
        var error = datagram switch
        {
            { Length: > ushort.MaxValue } => DecodeError.UnknownVersion,
            [0, 5, ..] => _netFlow5.Decode(datagram, arrival),
            [0, 9, ..] => _templated.DecodeNetFlow9(datagram, arrival),
            [0, 10, ..] => _templated.DecodeIpfix(datagram, arrival),
            [0, 0, 0, 5, ..] => _sFlow.Decode(datagram, arrival),
            { Length: < 4 } => DecodeError.Truncated,
            _ => DecodeError.UnknownVersion,
        };
        if (error is { } cause)
        {
            arrival.Counters.Count(cause);
        }
    }

    private DecoderCounters CountersOf(FlowAddress exporter)
    {
        if (!_exporters.TryGetValue(exporter, out var counters) && _exporters.Count < _options.MaxCountedExporters)
        {
            _exporters[exporter] = counters = new(Total);
        }

        return counters ?? Total;
    }
}

/// <summary>Where a datagram came from, and when. The exporter is the sender, or the sFlow agent behind it.</summary>
internal readonly record struct Arrival(
    FlowAddress Exporter, FlowAddress Sender, ushort Port, long Now, DecoderCounters Counters, uint? ManualRate,
    ObservedAt? ManualDirection = null);
