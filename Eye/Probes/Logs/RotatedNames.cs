namespace Argus.Eye.Probes.Logs;

/// <summary>The names that rotation gives to files.</summary>
internal static partial class RotatedNames
{
    private const string Day = "[0-9]{4}-?[0-9]{2}-?[0-9]{2}";
    private const string MonthOrWeek = "20[0-9]{2}[-._]?[Ww]?[0-5][0-9]";
    private const string YearLast = "([0-5][0-9][-._]?){1,2}20[0-9]{2}";
    private const string AfterLog = @"(?<=\.log.)W?[0-9]";
    private const string End = @"(?=(\.[A-Za-z]+)?\z)";

    /// <summary>Such as ".gz"; empty for a file that is not compressed.</summary>
    public static string PackingOf(string path) =>
        Path.GetExtension(path) is var suffix && suffix is ".gz" or ".zst" or ".xz" or ".bz2" or ".lz4" or ".lzma" or ".lzo"
            or ".Z" or ".zip"
            ? suffix
            : "";

    /// <summary>
    /// What a file may have been called, the likelier first. An extension after the number is either the log's own, as in
    /// app.1.log, or was added, as in app.log.1.old.
    /// </summary>
    public static string[] Before(string name)
    {
        var plain = name[..^PackingOf(name).Length];
        return Suffix().Match(plain) is { Success: true } suffix
            ? [plain.Remove(suffix.Index, suffix.Length), plain[..suffix.Index]]
            : [plain];
    }

    // A date with an optional time, or a number, at the end or before the extension. app-2.log is more likely another log.
    [GeneratedRegex($@"(?<=.)([-._]({Day}|{MonthOrWeek}|{YearLast}|{AfterLog})[-._TW:0-9]*?|\.[0-9]+|\.old|\.bak){End}")]
    private static partial Regex Suffix();
}
