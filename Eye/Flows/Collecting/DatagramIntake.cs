using Argus.Eye.Flows.Decoding;
using Argus.Eye.Flows.Matching;
using Argus.Eye.Flows.Tables;

namespace Argus.Eye.Flows.Collecting;

/// <param name="Datagrams">All that arrived, allowed or not.</param>
/// <param name="Problems">Every cause, even those that never happened.</param>
/// <param name="LastRefused">The last sender that the allow-list refused in this interval.</param>
internal sealed record IntakeSummary(ulong Datagrams, IReadOnlyList<IntakeProblem> Problems, FlowAddress? LastRefused);

/// <summary>Passes allowed datagrams to the decoder, and counts what went wrong. Not thread-safe.</summary>
internal sealed class DatagramIntake(FlowsOptions options, IFlowSink sink)
{
    private readonly Cause[] _causes =
    [
        new("missing-template", counters => counters.MissingTemplates),
        new("sequence-gaps", counters => counters.SequenceGaps),
        .. Enum.GetValues<DecodeError>()
            .Select(error => new Cause(DecoderCounters.NameOf(error), counters => counters.ErrorsOf(error))),
    ];

    private ulong _datagrams;
    private RunningCounter _refused;
    private FlowAddress _lastRefused;

    public FlowDecoder Decoder { get; } = new(
        new() { Elements = options.Elements, ManualRate = options.Rates.Of, ManualDirection = options.Directions.Of }, sink);

    public void Take(ReadOnlySpan<byte> payload, FlowAddress sender, ushort senderPort, long nowUnixMilliseconds)
    {
        _datagrams++;
        if (options.Allowed.Length == 0 || Network.AnyHolds(options.Allowed, sender))
        {
            Decoder.Decode(payload, sender, senderPort, nowUnixMilliseconds);
        }
        else
        {
            _refused.Add(1);
            _lastRefused = sender;
        }
    }

    public IntakeSummary Summarize()
    {
        var refused = _refused.Read();
        return new(
            _datagrams,
            [new("not-allowed", refused), .. _causes.Select(cause => cause.Read(Decoder))],
            refused.Recent > 0 ? _lastRefused : null);
    }

    private sealed class Cause(string name, Func<DecoderCounters, long> countIn)
    {
        private RunningCounter _count;

        public IntakeProblem Read(FlowDecoder decoder)
        {
            var troubled = decoder.Exporters.Where(exporter => countIn(exporter.Value) > 0)
                .OrderByDescending(exporter => countIn(exporter.Value))
                .Select(exporter => (FlowAddress?)exporter.Key);
            return new(name, _count.ReadAt((ulong)countIn(decoder.Total)), troubled.FirstOrDefault());
        }
    }
}
