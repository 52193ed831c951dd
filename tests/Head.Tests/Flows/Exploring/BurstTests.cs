using Argus.Head.Flows.Exploring;

namespace Argus.Head.Tests.Flows.Exploring;

public class BurstTests
{
    [Theory]
    [InlineData(0, 100, 1e6, 5, 9e6, true)]
    [InlineData(0, 100, 1e6, 5, 1.9e6, false)]
    [InlineData(0, 100, 1e3, 5, 9e4, false)]
    [InlineData(0, 100, 1e6, 60, 9e6, false)]
    [InlineData(100, 5, 1e6, 1, 9e6, false)]
    [InlineData(100, 0, 0, 5, 9e6, false)]
    public void A_peak_is_an_anomaly_if_it_is_large_short_and_has_a_past(
        int silent, int usualSteps, double usual, int highSteps, double high, bool isAnomaly)
    {
        double[] rates =
            [.. new double[silent], .. Enumerable.Repeat(usual, usualSteps), .. Enumerable.Repeat(high, highSteps), double.NaN];

        Assert.Equal(isAnomaly ? new(100, 105, usual) : null, Burst.Around(rates, silent + usualSteps));
    }
}
