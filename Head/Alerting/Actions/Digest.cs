using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Actions;

/// <summary>The notices of one kind, severity and trigger.</summary>
/// <param name="Shown">The first of <paramref name="Count"/>.</param>
internal sealed record DigestSection(string Heading, int Count, IReadOnlyList<Notice> Shown)
{
    public string? Rest => Count > Shown.Count ? $"and {Count - Shown.Count:N0} more" : null;
}

/// <summary>
/// Many notices in few words. Each trigger gets its share of the room, so that a storm does not hide the one alert that differs.
/// </summary>
internal static class Digest
{
    private const int MaxNames = 3;
    private const int MaxLineLength = 300;

    /// <summary>"2 RAISED, 1 CLEARED".</summary>
    public static string Counts(this NoticeGroup group) => string.Join(", ", group.Notices
        .CountBy(notice => notice.Kind).OrderBy(kind => kind.Key).Select(kind => $"{kind.Value:N0} {kind.Key.Capitals()}"));

    /// <summary>"2 RAISED, 1 CLEARED: disk-full on db1, web1", or the headline of a single notice.</summary>
    public static string Title(this NoticeGroup group)
    {
        var ranked = Ranked(group).ToList();
        var title = ranked is [var only]
            ? only.Headline()
            : $"{group.Counts()}: {Names(ranked, notice => notice.Trigger)} on {Names(ranked, notice => notice.Host)}";
        return group.Severity == Severity.Critical ? $"{title.Shortened(220)} [critical]" : title.Shortened(230);
    }

    /// <summary>What still fires before what has cleared, and the worst first.</summary>
    public static IEnumerable<Notice> Ranked(this NoticeGroup group) =>
        group.Notices.OrderBy(notice => notice.Kind == NoticeKind.Cleared).ThenByDescending(notice => notice.Severity)
            .ThenBy(notice => notice.Kind);

    public static IReadOnlyList<DigestSection> Sections(this NoticeGroup group, int maxLines)
    {
        var parts = Ranked(group)
            .GroupBy(notice => (notice.Kind, notice.Severity, notice.Trigger), (_, notices) => notices.ToList()).ToList();
        var share = group.Notices.Count <= maxLines ? maxLines : Math.Max(1, maxLines / parts.Count);
        return parts.ConvertAll(part => new DigestSection(
            $"{part[0].Kind.Capitals()} {part[0].Trigger} ({part[0].Severity.Word()}): {part.Count.Counted("alert")}".OneLine(),
            part.Count, [.. part.Take(share)]));
    }

    public static IEnumerable<string> Lines(this NoticeGroup group, int maxLines)
    {
        foreach (var section in group.Sections(maxLines))
        {
            yield return section.Heading;
            foreach (var line in section.Shown.Select(notice => $"{notice.Origin()}: {notice.Info}").Append(section.Rest)
                .OfType<string>())
            {
                yield return "  " + line.OneLine().Shortened(MaxLineLength);
            }
        }
    }

    /// <summary>The fullest digest whose text fits.</summary>
    public static string Within(this NoticeGroup group, int maxLines, Func<string, bool> fits)
    {
        var text = "";
        for (var lines = maxLines; lines > 0; lines /= 2)
        {
            text = string.Join('\n', group.Lines(lines));
            if (fits(text))
            {
                return text;
            }
        }

        return text.CutUntil(fits);
    }

    public static string CutUntil(this string text, Func<string, bool> fits) =>
        fits(text) ? text : text.Shortened(text.Length * 3 / 4).CutUntil(fits);

    private static string Names(List<Notice> notices, Func<Notice, string> nameOf)
    {
        var names = notices.Select(nameOf).Distinct().ToList();
        var first = string.Join(", ", names.Take(MaxNames).Select(name => name.OneLine().Shortened(40)));
        return names.Count > MaxNames ? $"{first} and {names.Count - MaxNames:N0} more" : first;
    }
}
