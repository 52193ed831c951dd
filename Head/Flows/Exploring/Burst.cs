using Argus.Head.Fleet.Statistics;

namespace Argus.Head.Flows.Exploring;

/// <summary>The steps around a peak that stands out from an interface's other traffic.</summary>
/// <param name="End">The first step after it.</param>
/// <param name="Usual">The mean of the other steps.</param>
internal sealed record Burst(int Start, int End, double Usual)
{
    private const double Deviations = 3;
    private const double LeastFactor = 2;
    private const double LeastBitsPerSecond = 100_000;
    private const int FewestSteps = 12;

    /// <param name="rates">In bits a second, with the past that the peak is compared with. NaN is unknown.</param>
    public static Burst? Around(double[] rates, int peak)
    {
        var (start, end) = (peak, peak + 1);
        while (start > 0 && rates[start - 1] > rates[peak] / 2)
        {
            start--;
        }

        while (end < rates.Length && rates[end] > rates[peak] / 2)
        {
            end++;
        }

        // The time before its first flow says nothing about an interface, and what lasts a quarter of the rest is usual.
        var others = rates[..start].Concat(rates[end..]).Skip(Math.Clamp(Array.FindIndex(rates, rate => rate > 0), 0, start))
            .Where(double.IsFinite).ToList();
        return others.Count >= Math.Max(FewestSteps, 3 * (end - start))
            && Baseline.Of(others) is { } usual
            && usual.IsAnomaly(rates[peak], Deviations, Math.Max(LeastBitsPerSecond, LeastFactor * usual.Mean))
            ? new(start, end, usual.Mean)
            : null;
    }
}
