namespace Argus.Eye.Probes;

/// <summary>A probe's arguments by option. A misplaced word may be a secret, so no message repeats a value.</summary>
internal sealed partial class ProbeArguments : OptionValues
{
    private const int MaxSecretLength = 1024;

    private readonly string _folder;

    /// <param name="folder">What a relative <c>file:</c> starts from.</param>
    public ProbeArguments(string probe, string[] words, string[] options, string[] switches, string folder)
    {
        _folder = folder;
        for (var i = 0; i < words.Length; i++)
        {
            var parts = words[i].Split('=', 2);
            if (!words[i].StartsWith('-'))
            {
                Operands.Add(words[i]);
            }
            else if (switches.Contains(words[i]))
            {
                Given.Add((words[i], ""));
            }
            else if (!options.Contains(parts[0]))
            {
                var shown = OptionName().IsMatch(parts[0]) ? parts[0] : $"in argument {i + 1}";
                var hint = shown is "--every" or "--tag" or "--probe-timeout"
                    ? $"on a line of a probes file it goes before {probe}"
                    : $"see argus-eye probe {probe} --help";
                throw new ProbeException($"{probe} has no option {shown}; {hint}");
            }
            else if (parts.Length == 1
                && (i + 1 == words.Length || options.Concat(switches).Contains(words[i + 1].Split('=')[0])))
            {
                throw new ProbeException($"{parts[0]} needs a value");
            }
            else
            {
                Given.Add((parts[0], parts.Length == 2 ? parts[1] : words[++i]));
            }
        }
    }

    public bool Has(string option) => All(option).Length > 0;

    public double Seconds(string option, double fallback, double max) => One(option) switch
    {
        null => fallback,
        var text when double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var value)
            && value >= 0.01 && value <= max => value,
        _ => throw new ProbeException($"{option} takes seconds, from 0.01 to {max}"),
    };

    public TimeSpan Duration(string option, TimeSpan fallback) => One(option) switch
    {
        null => fallback,
        var text when Durations.TryParse(text, out var value) && value > TimeSpan.Zero => value,
        _ => throw new ProbeException($"{option} takes a time above zero: {Durations.Syntax}"),
    };

    /// <summary>
    /// Whether parsing these words might read a file or a variable. Every option that takes a path ends in <c>-file</c>.
    /// </summary>
    public static bool ReadMachine(string[] words) => words.Any(MachineWord().IsMatch);

    /// <summary>Null if the option is not given, and in a preview.</summary>
    public string? FilePath(string option) =>
        One(option) is { } path && !Allowance.IsPreview ? Allowance.RequirePath(Path.GetFullPath(path, _folder)) : null;

    public byte[]? Secret(string option) => One(option) is { } given ? Encoding.UTF8.GetBytes(Reveal(option, given)) : null;

    /// <summary>The text that <c>file:PATH</c> or <c>env:NAME</c> stands for, or else the value itself.</summary>
    public string Reveal(string option, string given)
    {
        if (!given.StartsWith("file:", StringComparison.Ordinal))
        {
            Allowance.Forbid($"a secret or a variable, so give {option} as file:PATH");
        }

        var secret = given switch
        {
            ['e', 'n', 'v', ':', .. var name] => Environment.GetEnvironmentVariable(name)
                ?? throw new ProbeException($"{option}: the environment variable {name} is not set"),

            // It passes for a password and for a header.
            _ when Allowance.IsPreview => "Preview: secret",
            ['f', 'i', 'l', 'e', ':', .. var path] => FirstLine(option, path),
            var literal => literal,
        };
        return secret.Length is > 0 and <= MaxSecretLength
            ? secret
            : throw new ProbeException($"{option} is empty or over {MaxSecretLength} characters");
    }

    private string FirstLine(string option, string path)
    {
        try
        {
            using var reader = new StreamReader(Allowance.RequirePath(Path.GetFullPath(path, _folder)));
            var start = new char[MaxSecretLength + 1];
            return new string(start, 0, reader.ReadBlock(start)).Split('\r', '\n')[0];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new ProbeException($"{option}: cannot read {path}: {e.Message}");
        }
    }

    [GeneratedRegex(@"\A(-[^=]*=)?(file|env):|\A--[a-z-]+-file(=|\z)")]
    private static partial Regex MachineWord();

    [GeneratedRegex(@"\A(--[a-z-]+|-[A-Za-z])\z")]
    private static partial Regex OptionName();
}
