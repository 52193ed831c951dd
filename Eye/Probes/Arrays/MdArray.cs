using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Arrays;

/// <summary>One array of /proc/mdstat.</summary>
internal sealed class MdArray
{
    private readonly bool _isContainer;

    /// <param name="words">Those of all its lines, from the name on.</param>
    private MdArray(List<string> words)
    {
        (Name, State) = (words[0], words[2]);
        for (var index = 3; index < words.Count; index++)
        {
            var word = words[index];
            if (word.IndexOf('[') is > 0 and var bracket && char.IsLetter(word[0]))
            {
                (word.Contains("(F)") ? Failed : word.Contains("(S)") ? Spares : Members).Add(word[..bracket]);
            }
            else if (word is ['[', .. var inner, ']'] && inner.Split('/') is [var wanted, var working])
            {
                Disks = WholeNumber.Parse(wanted, 0, int.MaxValue);
                Missing = Disks - WholeNumber.Parse(working, 0, int.MaxValue) ?? 0;
            }
            else if (word.Split('=') is ["recovery" or "resync" or "check" or "repair" or "reshape", ..] action)
            {
                // "check =  5.7%", "check =100.0%" or "resync=DELAYED".
                var rest = string.Concat(words.Skip(index + 1).Take(2)).TrimStart('=');
                Action = action.Length > 1 ? $"{action[0]} {action[1].ToLowerInvariant()}" : word;
                Percent = action.Length > 1 ? 0 : Number(rest.Split('%')[0]);
            }
            else if (word.StartsWith("finish=", StringComparison.Ordinal))
            {
                MinutesLeft = Number(word["finish=".Length..].Replace("min", ""));
            }
            else if (word is "linear" or "multipath" or ['r', 'a', 'i', 'd', ..])
            {
                Level = word;
            }

            // A volume inside a container names it by a path, with a hyphen if it is blocked.
            _isContainer |= word.Split(':') is ["external", [not ('/' or '-'), ..]];
        }
    }

    public string Name { get; }

    public string State { get; }

    public string? Level { get; }

    /// <summary>How many it should have. Null for a level without redundancy.</summary>
    public int? Disks { get; }

    public int Missing { get; }

    public List<string> Members { get; } = [];

    public List<string> Failed { get; } = [];

    public List<string> Spares { get; } = [];

    public string? Action { get; }

    public double? Percent { get; }

    public double? MinutesLeft { get; }

    public string Kind => _isContainer ? "container" : Level ?? "unknown";

    public Health Health => State switch
    {
        // A container only holds other arrays' metadata, and is never active.
        "inactive" when _isContainer => Health.Ok,
        not "active" => Health.Critical($"the array is {State}"),
        _ when Missing > 0 => Health.Critical($"{Missing} of {Disks} disks {(Missing == 1 ? "is" : "are")} missing"
            + (Failed.Count > 0 ? $"; {string.Join(", ", Failed)} failed" : "")
            + (Action == "recovery" ? $"; rebuilt to {Percent}%" : "")),
        _ when Disks is null && Failed.Count > 0 => Health.Critical($"{string.Join(", ", Failed)} failed"),
        _ => Health.Ok,
    };

    public static List<MdArray> Parse(string mdstat)
    {
        List<List<string>> arrays = [];
        foreach (var line in SystemRoot.Lines(mdstat))
        {
            var words = SystemRoot.Fields(line);
            if (words is [['m', 'd', ..], ":", _, ..])
            {
                arrays.Add([.. words]);
            }
            else if (char.IsWhiteSpace(line[0]) && words is not ["bitmap:", ..])
            {
                arrays.LastOrDefault()?.AddRange(words);
            }
        }

        return arrays.ConvertAll(words => new MdArray(words));
    }

    private static double? Number(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : null;
}
