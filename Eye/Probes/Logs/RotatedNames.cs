namespace Argus.Eye.Probes.Logs;

/// <summary>The names that rotation gives to files.</summary>
internal static partial class RotatedNames
{
    /// <summary>Such as ".gz"; empty for a file that is not compressed.</summary>
    public static string PackingOf(string path) =>
        Path.GetExtension(path) is var suffix && suffix is ".gz" or ".zst" or ".xz" or ".bz2" or ".lz4" or ".lzma" or ".lzo"
            or ".Z" or ".zip"
            ? suffix
            : "";

    /// <summary>Gives app.log for app.log.1, app.log-20260105.gz, app.log.old, app.1.log and app-2026-01-05.log.</summary>
    public static string Before(string name)
    {
        var plain = name[..^PackingOf(name).Length];
        return Suffix().Match(plain) is { Success: true } suffix ? plain.Remove(suffix.Index, suffix.Length) : plain;
    }

    // A date with an optional time, or a number, at the end or before the extension. app-2.log is more likely another log.
    [GeneratedRegex(@"(?<=.)([-._][0-9]{4}-?[0-9]{2}-?[0-9]{2}[-._T:0-9]*?|\.[0-9]+|\.old|\.bak)(?=(\.[A-Za-z]+)?\z)")]
    private static partial Regex Suffix();
}
