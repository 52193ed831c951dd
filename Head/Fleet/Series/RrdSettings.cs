using Argus.Head.Fleet.Series.Arithmetic;

namespace Argus.Head.Fleet.Series;

/// <summary>The storage half of the <c>rrd</c> section.</summary>
/// <param name="Path">The data folder, unless the command line names one.</param>
/// <param name="HideAfter">How long a host may report without a series before pages hide it.</param>
/// <param name="ExpireAfter">The same, before the series is deleted.</param>
internal sealed record RrdSettings(string? Path, ArchivePlan Plan, TimeSpan HideAfter, TimeSpan ExpireAfter)
{
    private const int Day = 86400;
    private const int MaxArchives = 16;
    private const int MaxRows = 10_000_000;

    /// <summary>Seconds.</summary>
    public int Step => Plan.Step;

    /// <summary>For how long samples are kept as they were sent.</summary>
    public TimeSpan KeepSamples { get; init; } = DefaultKeepSamples(Plan);

    public static RrdSettings Read(ConfigElement root)
    {
        var rrd = root.Child("rrd");
        var step = rrd?.Child("step") is { } element ? Seconds(element, maxDays: 1) : 60;
        var plan = rrd?.Child("archives") is { } archives ? ReadPlan(archives, step ?? 1) : ArchivePlan.Default(step ?? 1);
        return new(
            rrd?.Child("path")?.Pinned().AsPath(),
            plan,
            Period(rrd?.Child("hide-after")) ?? TimeSpan.FromDays(1),
            Period(rrd?.Child("expire-after")) ?? TimeSpan.FromDays(180))
        {
            KeepSamples = ReadKeepSamples(rrd?.Child("keep-samples")) ?? DefaultKeepSamples(plan),
        };
    }

    // Up to five samples take less room than a row's average, minimum and maximum, so they stand in for those archives.
    private static TimeSpan DefaultKeepSamples(ArchivePlan plan) => TimeSpan.FromSeconds(Math.Min(
        plan.Archives.Where((archive, index) => index == 0 || archive.Resolution <= 5L * plan.Step)
            .Max(archive => (long?)archive.Keep) ?? Day,
        35 * Day));

    private static TimeSpan? ReadKeepSamples(ConfigElement? element) => element?.AsDuration() switch
    {
        null => null,
        { TotalHours: >= 1, TotalDays: <= 400 } keep => keep,
        _ => element.Expected<TimeSpan?>("from 1h to 400d"),
    };

    private static ArchivePlan ReadPlan(ConfigElement list, int step)
    {
        var elements = list.Children("archive");
        if (elements.Count is 0 or > MaxArchives)
        {
            list.Error($"<archives> must hold from 1 to {MaxArchives} <archive> elements; leave it out for the default ones");
        }

        SortedList<int, Archive> archives = [];
        foreach (var element in elements)
        {
            if (ReadArchive(element, step) is { } archive && !archives.TryAdd(archive.Resolution, archive))
            {
                element.Error($"there is already an archive with a resolution of {archive.Resolution} seconds");
            }
        }

        return new(step, [.. archives.Values]);
    }

    private static Archive? ReadArchive(ConfigElement archive, int step)
    {
        var (resolutionElement, keepElement) = (archive.Required("resolution"), archive.Required("keep"));
        var resolution = resolutionElement is null ? null : Seconds(resolutionElement, maxDays: 366);
        var keep = keepElement?.AsDuration()?.TotalSeconds;
        if (resolution % step > 0)
        {
            return resolutionElement!.Expected<Archive?>($"a multiple of the step, which is {step} seconds");
        }

        return (keep / resolution) switch
        {
            null => null,
            >= 1 and <= MaxRows => Archive.Keeping(resolution!.Value, (long)keep!),
            _ => keepElement!.Expected<Archive?>($"from 1 to {MaxRows:N0} times the resolution"),
        };
    }

    private static int? Seconds(ConfigElement element, int maxDays) => element.AsDuration()?.TotalSeconds switch
    {
        null => null,
        >= 1 and var seconds when seconds <= maxDays * Day && double.IsInteger(seconds) => (int)seconds,
        _ => element.Expected<int?>($"whole seconds, from 1s to {maxDays}d"),
    };

    // 0 is refused: elsewhere it often means "never", and here it would delete history at once.
    private static TimeSpan? Period(ConfigElement? element) => element?.Text.ToLowerInvariant() switch
    {
        null => null,
        "never" => TimeSpan.MaxValue,
        _ when Durations.TryParse(element.Text, out var period) && period > TimeSpan.Zero => period,
        _ => element.Expected<TimeSpan?>("never, or a length of time above 0, such as 12h or 90d"),
    };
}
