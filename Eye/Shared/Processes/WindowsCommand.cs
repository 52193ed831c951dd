using System.Diagnostics;

namespace Argus.Eye.Shared.Processes;

/// <summary>How Windows is told to run a program or a script, so that its arguments stay text.</summary>
internal static class WindowsCommand
{
    // cmd.exe expands %NAME% even within quotes, but does not expand the result again.
    private const string PercentVariable = "ARGUS_PERCENT";

    /// <param name="systemFolder">System32. A bare cmd.exe would be looked for in the current folder first.</param>
    /// <exception cref="SubprocessException">The file is of no kind that runs, or an argument cannot be passed to it.</exception>
    public static ProcessStartInfo For(string path, IReadOnlyList<string> arguments, string systemFolder)
    {
        // Windows ignores dots and spaces at the end of a name.
        var start = Path.GetExtension(path.TrimEnd('.', ' ')).ToLowerInvariant() switch
        {
            ".exe" or ".com" => new ProcessStartInfo(path, Join(arguments)),
            ".cmd" or ".bat" => new($@"{systemFolder}\cmd.exe", $"/d /e:on /v:off /s /c \"{ForBatchFile(path, arguments)}\"")
            {
                Environment = { [PercentVariable] = "%" },
            },
            ".ps1" => new(
                $@"{systemFolder}\WindowsPowerShell\v1.0\powershell.exe",
                Join(["-NoLogo", "-NoProfile", "-NonInteractive", "-ExecutionPolicy", "Bypass", "-File", path, .. arguments])),
            _ => throw new SubprocessException(
                $"cannot run {path}: it is no .exe, .cmd, .bat or .ps1 file; put the full path of its interpreter before it"),
        };

        // With a console of its own, a script's chcp does not reach the others.
        start.CreateNoWindow = true;
        return start;
    }

    /// <summary>A command line that the C runtime splits into these words again.</summary>
    public static string Join(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));

    private static string Quote(string word)
    {
        if (word.Length > 0 && !word.Any(character => character == '"' || char.IsWhiteSpace(character)))
        {
            return word;
        }

        // Backslashes are special only before a quote.
        var (quoted, backslashes) = (new StringBuilder("\""), 0);
        foreach (var character in word)
        {
            quoted.Append('\\', character == '"' ? backslashes + 1 : 0).Append(character);
            backslashes = character == '\\' ? backslashes + 1 : 0;
        }

        return quoted.Append('\\', backslashes).Append('"').ToString();
    }

    private static string ForBatchFile(string path, IReadOnlyList<string> arguments)
    {
        if (arguments.Any(word => word.AsSpan().ContainsAny('"', '\r', '\n')))
        {
            throw new SubprocessException($"cannot run {path}: cmd.exe cannot pass on an argument with a \" or a line break");
        }

        var words = arguments.Select(word => word.Length > 0 && word.All(IsPlain) ? word : $"\"{word}\"");
        return string.Join(' ', words.Prepend($"\"{path}\"")).Replace("%", $"%{PercentVariable}%");

        static bool IsPlain(char character) => char.IsAsciiLetterOrDigit(character) || @"-_.:/\+".Contains(character);
    }
}
