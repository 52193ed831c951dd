namespace Argus.Head.Alerting.Silences;

/// <summary>From a time on a zone's clocks to an instant.</summary>
internal static class WallClock
{
    /// <summary>
    /// A time that the clocks skip comes as much later as they jump. Of one that they show twice, a start is the first and an end
    /// the last.
    /// </summary>
    public static DateTimeOffset InstantOf(this TimeZoneInfo zone, DateTime wall, bool isEnd = false)
    {
        var asUtc = new DateTimeOffset(wall, TimeSpan.Zero);
        DateTimeOffset[] readings = [asUtc - zone.GetUtcOffset(asUtc.AddDays(-1)), asUtc - zone.GetUtcOffset(asUtc.AddDays(1))];
        var shown = Array.FindAll(readings, instant => TimeZoneInfo.ConvertTime(instant, zone).DateTime == wall);
        return (isEnd ? shown.OrderDescending() : shown.Order()).FirstOrDefault(readings[0]);
    }
}
