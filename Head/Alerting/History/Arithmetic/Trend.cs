namespace Argus.Head.Alerting.History.Arithmetic;

/// <summary>A value's trend: the least-squares slope of its past, carried on from its latest row.</summary>
/// <param name="Slope">For each second.</param>
internal readonly record struct Trend(double Latest, double Slope)
{
    /// <summary>Null if fewer than two rows are known.</summary>
    public static Trend? Of(SampleWindow past)
    {
        var points = past.Values.ToArray().Index().Where(point => !double.IsNaN(point.Item)).ToList();
        if (points.Count < 2)
        {
            return null;
        }

        var (middle, latest) = (points.Average(point => point.Index), points[^1].Item);
        var perRow = points.Sum(point => (point.Index - middle) * (point.Item - latest))
            / points.Sum(point => Math.Pow(point.Index - middle, 2));
        return new(latest, perRow / past.Step);
    }

    /// <summary>0 if it is there already; infinite if it is not heading there.</summary>
    public double SecondsUntil(double limit, bool fromBelow)
    {
        var (distance, speed) = fromBelow ? (limit - Latest, Slope) : (Latest - limit, -Slope);
        return (distance, speed) switch
        {
            ( <= 0, _) => 0,
            (_, > 0) => distance / speed,
            _ => double.PositiveInfinity,
        };
    }
}
