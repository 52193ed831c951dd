namespace Argus.Head.Fleet.Statistics;

internal static class Percentile
{
    /// <summary>By nearest rank, as carriers bill: the highest value left without the top share. NaN if there is none.</summary>
    public static double Of(IEnumerable<double> values, double percent)
    {
        double[] sorted = [.. values.Order()];

        // In decimal, where 7% of 100 is not a hair over 7.
        var rank = (int)Math.Ceiling((decimal)percent * sorted.Length / 100);
        return sorted.Length == 0 ? double.NaN : sorted[Math.Max(rank, 1) - 1];
    }
}
