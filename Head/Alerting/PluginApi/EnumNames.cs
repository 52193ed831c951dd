namespace Argus.Head.Triggers;

/// <summary>The names under which kinds and severities are stored and sent. They are released, and must not change.</summary>
internal static class EnumNames
{
    public static string Name(this NoticeKind kind) => kind switch
    {
        NoticeKind.Raised => "Raised",
        NoticeKind.Cleared => "Cleared",
        NoticeKind.Reminder => "Reminder",
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };

    public static string Name(this Severity severity) => severity switch
    {
        Severity.Info => "Info",
        Severity.Warning => "Warning",
        Severity.Critical => "Critical",
        _ => throw new ArgumentOutOfRangeException(nameof(severity)),
    };

    public static string Word(this NoticeKind kind) => kind.Name().ToLowerInvariant();

    public static string Word(this Severity severity) => severity.Name().ToLowerInvariant();
}
