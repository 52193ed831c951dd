namespace Argus.Eye.Probes.Adapters.Nagios;

/// <summary>What a line is called. Thresholds are left out, so that tuning them keeps the history.</summary>
internal static partial class NagiosName
{
    // A further option here would rename the series of every line that has it.
    private static readonly string[] Tuning = ["-w", "-c", "-t", "--warning", "--critical", "--timeout"];

    public static string Of(List<string> command)
    {
        var subject = Subject(command);

        // -C is a threshold as the partner of -W. Alone it may choose what is checked, as in check_http.
        var hasSecondPair = subject.Exists(word => word is ['-', 'W', _, ..]);
        subject.RemoveAll(word => Attached().IsMatch(word) && (word[1] != 'C' || hasSecondPair));
        return Join(command[0], subject);
    }

    /// <summary>This name includes thresholds such as <c>-w5</c>, for lines that differ in nothing else.</summary>
    public static string Detailed(List<string> command) => Join(command[0], Subject(command));

    private static List<string> Subject(List<string> command) =>
        [.. command.Where((word, i) => i > 0 && !Tuning.Contains(word.Split('=')[0]) && !Tuning.Contains(command[i - 1]))];

    private static string Join(string program, List<string> subject)
    {
        var host = subject.SkipWhile(word => word is not ("-H" or "--hostname")).ElementAtOrDefault(1);
        var rest = subject.Count > (host is null ? 0 : 2) ? AdapterProbe.Fingerprint(subject) : null;
        return string.Join('-', new[] { Path.GetFileNameWithoutExtension(program), host, rest }.OfType<string>());
    }

    // The value must begin like a number or a range, which spares words such as -config.
    [GeneratedRegex(@"\A(?:-[wctWCK]|--[a-z-]*(?:warn|crit)[a-z-]*=)[-+@~:.,]*[0-9]")]
    private static partial Regex Attached();
}
