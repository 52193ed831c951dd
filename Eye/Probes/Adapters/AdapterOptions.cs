namespace Argus.Eye.Probes.Adapters;

/// <summary>An adapter's own options, and the words that are left.</summary>
internal sealed class AdapterOptions
{
    private readonly List<(string Option, string Value)> _given = [];

    /// <param name="kind">The probe, for messages.</param>
    /// <param name="words">All that follows the probe's name.</param>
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
                _given.Add((parts[0], value ?? throw new ProbeException($"{parts[0]} needs a value")));
            }
        }
    }

    public string Kind { get; }

    public string[] Words { get; }

    public List<string> Operands { get; } = [];

    public string[] All(string option) => [.. _given.Where(each => each.Option == option).Select(each => each.Value)];

    public string? One(string option) =>
        All(option) is { Length: < 2 } values ? values.FirstOrDefault() : throw new ProbeException($"{option} is given twice");

    public int? Count(string option, int max) => One(option) switch
    {
        null => null,
        var text when int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count)
            && count >= 1 && count <= max => count,
        _ => throw new ProbeException($"{option} takes a whole number from 1 to {max}"),
    };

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
