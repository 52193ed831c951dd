using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Actions;

internal static class NoticeText
{
    /// <summary>One line that says it all: "RAISED disk-full on web1: /var is 95% full".</summary>
    public static string Headline(this Notice notice)
    {
        var info = notice.Kind == NoticeKind.Cleared ? $"was: {notice.Info}" : notice.Info;
        return $"{notice.Kind.Capitals()} {notice.Trigger} on {notice.Origin()}: {info}".OneLine();
    }

    public static string Capitals(this NoticeKind kind) => kind.Name().ToUpperInvariant();

    public static string Origin(this Notice notice) => notice.Via.Length > 0 ? $"{notice.Host} via {notice.Via}" : notice.Host;

    public static string Lead(this Notice notice) => notice.Kind switch
    {
        NoticeKind.Cleared => $"This has cleared: {notice.Info}",
        NoticeKind.Reminder => $"Still firing after {Durations.Describe(notice.Time - notice.Since)}: {notice.Info}",
        _ => notice.Info,
    };

    public static IEnumerable<(string Label, string Value)> Facts(this Notice notice)
    {
        (string Label, string Value)[] facts =
        [
            ("Host", notice.Host),
            ("Via", notice.Via),
            ("Trigger", notice.Description.Length > 0 ? $"{notice.Trigger} ({notice.Description})" : notice.Trigger),
            ("Severity", notice.Severity.Word()),
            ("Since", Instants.Readable(notice.Since)),
            ("Cleared", notice.Kind == NoticeKind.Cleared
                ? $"{Instants.Readable(notice.Time)}, after {Durations.Describe(notice.Time - notice.Since)}"
                : ""),
        ];
        return facts.Where(fact => fact.Value.Length > 0);
    }

    public static string Details(this Notice notice) =>
        $"{notice.Lead()}\n\n{string.Concat(notice.Facts().Select(fact => $"{fact.Label + ":",-10}{fact.Value.OneLine()}\n"))}";
}
