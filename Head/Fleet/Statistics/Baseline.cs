namespace Argus.Head.Fleet.Statistics;

/// <summary>What is usual for a value: the mean and the population standard deviation of its past.</summary>
internal readonly record struct Baseline(double Mean, double Deviation)
{
    public const int FewestValues = 3;

    // Rounding alone must not stand out from a flat past.
    private const double Tolerance = 1e-6;

    /// <summary>Null if there are too few values to tell.</summary>
    public static Baseline? Of(IReadOnlyCollection<double> past)
    {
        if (past.Count < FewestValues)
        {
            return null;
        }

        var mean = past.Average();
        return new(mean, Math.Sqrt(past.Average(value => (value - mean) * (value - mean))));
    }

    public double Ceiling(double deviations) => Mean + deviations * Deviation;

    /// <param name="floor">A value below it is too small to matter, however unusual.</param>
    public bool IsAnomaly(double value, double deviations, double floor) =>
        value >= floor && value > Ceiling(deviations) + Math.Abs(Mean) * Tolerance;
}
