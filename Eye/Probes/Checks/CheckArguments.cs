namespace Argus.Eye.Probes.Checks;

internal static class CheckArguments
{
    public const string Help = """
          --name TEXT              Names the check, its series and its alerts. Default: the target.
          --timeout SECONDS        For the whole check, in place of --probe-timeout. Default: 10.
        """;

    /// <param name="target">What the one operand is, for the error.</param>
    public static ProbeArguments Parse(
        string kind, string target, string[] arguments, string[] options, string[] switches, string folder)
    {
        var words = new ProbeArguments(kind, arguments, ["--name", "--timeout", .. options], switches, folder);
        return words.Operands switch
        {
            [{ Length: > 0 }] => words,
            [] or [_] => throw new ProbeException($"{kind} needs {target}; see argus-eye probe {kind} --help"),
            _ => throw new ProbeException(
                $"{kind} takes {target}, but got {words.Operands.Count} words; quote a value that has spaces"),
        };
    }

    public static TimeSpan Timeout(this ProbeArguments words) => TimeSpan.FromSeconds(words.Seconds("--timeout", 10, 300));

    /// <summary>Texts to look for. An empty one would be found in anything.</summary>
    public static string[] Texts(this ProbeArguments words, string option) =>
        words.All(option).Contains("") ? throw new ProbeException($"{option} is empty") : words.All(option);
}
