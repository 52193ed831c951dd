using System.Net;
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

    /// <summary>Why the last reading or writing failed.</summary>
    public string? LastError => _totals.LastError ?? _rates.LastError;

    public void Restore(DatagramIntake intake, long now)
    {
        intake.RunningTotals.Restore(_totals.Read());
        intake.SamplingRates.Restore(_rates.Read(), now);
    }

    /// <summary>Holds the intake's lock only while it copies.</summary>
    public void Save(DatagramIntake intake, Lock gate, long now)
    {
        RunningTotals.Saved[] totals;
        SamplingRates.Saved[] rates;
        lock (gate)
        {
            (totals, rates) = (intake.RunningTotals.Save(now), intake.SamplingRates.Save(now));
        }

        _totals.Write(totals);
        _rates.Write(rates);
    }

    private static string PathOf(string name, string folder, IPEndPoint listener) =>
        Path.Join(folder, $"{name}-{listener.Address.ToString().Replace(':', '_')}-{listener.Port}");
}
