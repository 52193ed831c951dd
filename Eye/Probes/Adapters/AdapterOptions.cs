namespace Argus.Eye.Probes.Adapters;

/// <summary>An adapter's own options, and the words that are left.</summary>
internal sealed class AdapterOptions : OptionValues
{
    private const int DefaultMaxSeries = 500;
    private const int HighestMaxSeries = 10_000;

    /// <param name="known">The options besides --name and --timeout. Each takes a value.</param>
    /// <param name="endsWithCommand">Whether the words from the first operand on belong to another program.</param>
    public AdapterOptions(string kind, string[] words, string[] known, bool endsWithCommand = false)
    {
        (Kind, Words) = (kind, words);
        known = ["--name", "--timeout", .. known];
        for (var i = 0; i < words.Length; i++)
        {
            var parts = words[i].Split('=', 2);
            if (!words[i].StartsWith('-') || (endsWithCommand && Operands.Count > 0))
            {
                Operands.Add(words[i]);
            }
            else if (!known.Contains(parts[0]))
            {
                throw new ProbeException($"{kind} has no option {parts[0]}; it takes {string.Join(", ", known)}");
            }
            else
            {
                var value = parts.Length == 2 ? parts[1] : words.ElementAtOrDefault(++i);
                Given.Add((parts[0], value ?? throw new ProbeException($"{parts[0]} needs a value")));
            }
        }
    }

    public string Kind { get; }

    public string[] Words { get; }

    public int MaxSeries() => Count("--max-series", 1, HighestMaxSeries) ?? DefaultMaxSeries;

    /// <summary>The variables given as <c>--env NAME=VALUE</c>.</summary>
    public Dictionary<string, string> Variables()
    {
        Dictionary<string, string> variables = [];
        foreach (var parts in All("--env").Select(setting => setting.Split('=', 2)))
        {
            variables[parts[0]] = parts is [{ Length: > 0 }, var value]
                ? value
                : throw new ProbeException("--env takes NAME=VALUE");
        }

        return variables;
    }
}
