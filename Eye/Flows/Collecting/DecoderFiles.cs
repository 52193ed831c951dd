using Argus.Eye.Flows.Decoding;

namespace Argus.Eye.Flows.Collecting;

/// <summary>
/// What the decoder needs after a restart. Without it, each running total would count again from its flow's start, and flows
/// would count as unsampled until their options came again.
/// </summary>
internal sealed class DecoderFiles(string folder, IPEndPoint listener)
{
    private readonly StateFile<RunningTotals.Saved> _totals = new(PathOf("totals", folder, listener), [.. "totals3\n"u8]);
    private readonly StateFile<SamplingRates.Saved> _rates = new(PathOf("rates", folder, listener), [.. "rates01\n"u8]);

    public string? LastError => _totals.LastError ?? _rates.LastError;

    public void Restore(FlowDecoder decoder, long now)
    {
        decoder.RunningTotals.Restore(_totals.Read());
        decoder.SamplingRates.Restore(_rates.Read(), now);
    }

    /// <summary>Holds the decoder's lock only while it copies.</summary>
    public void Save(FlowDecoder decoder, Lock gate, long now)
    {
        RunningTotals.Saved[] totals;
        SamplingRates.Saved[] rates;
        lock (gate)
        {
            (totals, rates) = (decoder.RunningTotals.Save(now), decoder.SamplingRates.Save(now));
        }

        _totals.Write(totals);
        _rates.Write(rates);
    }

    private static string PathOf(string name, string folder, IPEndPoint listener) =>
        Path.Join(folder, $"{name}-{listener.Address.ToString().Replace(':', '_')}-{listener.Port}");
}
