using Argus.Head.Charts.Graphs;

namespace Argus.Head.Charts.Dashboards;

/// <summary>The range of a panel that does not follow its dashboard's, as the from and to parameters take it.</summary>
/// <param name="To">Null for now.</param>
internal sealed record PanelRange(string From, string? To)
{
    /// <summary>Null if the panel has none.</summary>
    public static PanelRange? Read(ConfigElement panel)
    {
        var (length, from, to) = (panel.Child("range"), panel.Child("from"), panel.Child("to"));
        if ((from is null) != (to is null) || (length is not null && from is not null))
        {
            panel.Error($"<{panel.Name}> may have either <range>, or both <from> and <to>");
        }

        if (length is not null)
        {
            return new($"-{Durations.Compact(ReadLength(length))}", null);
        }

        var (start, end) = (ReadTime(from), ReadTime(to));
        return start >= end ? to!.Expected<PanelRange>("later than <from>")
            : start is null || end is null ? null
            : new($"{start}", $"{end}");
    }

    public static TimeSpan ReadLength(ConfigElement? element)
    {
        var range = element?.AsDuration() ?? TimeSpan.FromDays(1);
        return range >= TimeSpan.FromMinutes(1) ? range : element!.Expected<TimeSpan>("1m or longer, such as 6h");
    }

    public TimeRange At(DateTimeOffset now) => TimeRange.Of(From, To, now);

    private static long? ReadTime(ConfigElement? element) => element switch
    {
        null => null,
        _ when Instants.TryParse(element.Text, out var time) && time.Year is >= 1970 and < 3000 => time.ToUnixTimeSeconds(),
        _ => element.Expected<long?>("a time with its zone, such as 2026-01-05T10:00:00Z"),
    };
}
