namespace Argus.Head.Fleet.Hosts;

/// <param name="Sources">How long a source may be overdue, while others report on its host, before it expires.</param>
/// <param name="Events">How long an event is kept from its arrival.</param>
internal sealed record RetentionSettings(TimeSpan Sources, TimeSpan Events)
{
    public static RetentionSettings Read(ConfigElement root)
    {
        var section = root.Child("retention");
        return new(
            Period(section?.Child("sources")) ?? TimeSpan.FromDays(7), Period(section?.Child("events")) ?? TimeSpan.FromDays(90));
    }

    private static TimeSpan? Period(ConfigElement? element) =>
        element?.AsDuration() is var period && (period < TimeSpan.FromMinutes(1) || period > TimeSpan.FromDays(3650))
            ? element!.Expected<TimeSpan?>("a time from 1m to 10y")
            : period;
}
