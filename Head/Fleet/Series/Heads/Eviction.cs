namespace Argus.Head.Fleet.Series.Heads;

/// <summary>Chooses the series that give way when a host is at its limit.</summary>
internal static class Eviction
{
    /// <summary>
    /// Those that have been missing for longer than they had been reported, or than pages show them. So names that come and go
    /// make room at once, while a probe that fails for an hour loses nothing. The shortest history comes first.
    /// </summary>
    /// <param name="since">The host's clock at a series' first sample; null if it has history from elsewhere.</param>
    public static IEnumerable<int> Candidates(SeriesHead head, Func<int, long?> since, RrdSettings settings) =>
        from set in settings.ExpireAfter == TimeSpan.MaxValue ? [] : head.Latest
        let absence = head.AbsenceOf(set)
        where absence > set.Stamp.Heartbeat
        from number in set.Layout.Numbers()
        let history = set.Clock - since(number) ?? long.MaxValue
        where absence > Math.Min(history, settings.HideAfter.TotalMilliseconds)
        orderby history, absence descending
        select number;
}
