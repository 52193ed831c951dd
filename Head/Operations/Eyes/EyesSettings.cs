using Argus.Eye.Embedding;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;

namespace Argus.Head.Operations.Eyes;

/// <summary>The <c>eyes</c> section: probe lines for Eyes that ask, and the Eye's packages for new hosts.</summary>
internal sealed class EyesSettings
{
    private readonly List<string[]> _lines = [];
    private readonly HostRules _rules;

    private EyesSettings(ConfigElement? section)
    {
        List<HostSelector> lists = [];
        Dictionary<string, string?> faults = [];
        foreach (var rule in section?.Children("hand-out") ?? [])
        {
            lists.Add(HostSelector.Read(rule.Required("hosts")) ?? HostSelector.All);
            _lines.Add([.. rule.Children("line").Select(line => ReadLine(line, faults)).Distinct()]);
            if (_lines[^1] is [])
            {
                rule.Error("<hand-out> needs <line>");
            }
            else if (Excess(_lines[^1]) is { } excess)
            {
                rule.Error($"<hand-out> has {excess}");
            }
        }

        _rules = new(lists);
        PackageFolder = section?.Child("packages")?.AsPath();
    }

    /// <summary>Null for the folder in the Head's own package.</summary>
    public string? PackageFolder { get; }

    public static EyesSettings Read(ConfigElement root) => new(root.Child("eyes"));

    /// <summary>Null if an Eye takes so much.</summary>
    public static string? Excess(string[] lines) =>
        lines.Length > HandOutFormat.MaxLines ? $"{lines.Length:N0} lines, but an Eye takes at most {HandOutFormat.MaxLines:N0}"
        : lines.Sum(line => line.Length + 1L) is > HandOutFormat.MaxCharacters and var length
            ? $"{length:N0} characters, but an Eye takes at most {HandOutFormat.MaxCharacters:N0}"
        : null;

    /// <summary>In the file's order, each once.</summary>
    public string[] LinesFor(HostIdentity host) => _rules.Covering(host).Distinct().Order().ToList() switch
    {
        [var only] => _lines[only],
        var several => [.. several.SelectMany(rule => _lines[rule]).Distinct()],
    };

    // It goes out as it was typed, since the Eye's system decides what a backslash means.
    private static string ReadLine(ConfigElement element, Dictionary<string, string?> faults)
    {
        var line = element.Text;
        if (!faults.TryGetValue(line, out var fault))
        {
            faults[line] = fault = line is "" or ['#', ..] ? "it names no probe"
                : line.AsSpan().ContainsAny('\n', '\r') ? "it has a line break; give each probe a <line> of its own"
                : EmbeddedProbes.WhyNotHandedOut(line);
        }

        if (fault is not null)
        {
            element.Error($"<line>: {fault}");
        }

        return line;
    }
}
