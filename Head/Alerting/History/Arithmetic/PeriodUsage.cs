namespace Argus.Head.Alerting.History.Arithmetic;

/// <summary>What a rate has come to in a period.</summary>
/// <param name="Used">Counts only the known rows.</param>
/// <param name="Projected">By the period's end, if the mean rate so far goes on.</param>
/// <param name="KnownShare">Of the time that has passed, from 0 to 1.</param>
internal readonly record struct PeriodUsage(double Used, double Projected, double KnownShare)
{
    /// <summary>Null while no row of the period is known.</summary>
    public static PeriodUsage? Of(SampleWindow rates, long start, long end, long now)
    {
        var past = (now < end ? rates.Until(now) : rates).Between(start, end);
        if (past.Known() is not [_, ..] known)
        {
            return null;
        }

        var used = known.Sum() * past.Step;
        return new(used, used + known.Average() * Math.Max(end - past.End, 0), past.KnownShare());
    }
}
