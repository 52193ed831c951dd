using System.Text.RegularExpressions;

namespace Argus.Eye.Probes.Adapters.Munin;

/// <summary>All that a plug-in said about one graph.</summary>
/// <param name="name">Empty unless it is one of a multigraph plug-in's.</param>
internal sealed partial class MuninGraph(string name)
{
    public string Name => name;

    public Dictionary<string, string> Settings { get; } = [];

    /// <summary>Each field's attributes, its value among them.</summary>
    public Dictionary<string, Dictionary<string, string>> Fields { get; } = [];

    /// <summary>The axis label as a unit that the Head can scale, where it is one.</summary>
    public string? Unit
    {
        get
        {
            var label = Directions().Replace(Text("graph_vlabel") ?? "", "").Trim();
            return label.ToLowerInvariant().Replace(" per ", "/").Replace(" / ", "/").Replace("/second", "/s").Replace("/sec", "/s") switch
            {
                "" => null,
                "percent" => "%",
                "bytes" => "B",
                "bytes/s" => "B/s",
                "bits/s" => "bit/s",
                "seconds" => "s",
                _ => label,
            };
        }
    }

    /// <summary>Adds the output of <c>config</c> or of a fetch to the graphs, by name.</summary>
    public static void Read(string output, Dictionary<string, MuninGraph> graphs, Remarks remarks)
    {
        var current = "";
        foreach (var line in output.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            var words = line.Split([' ', '\t'], 2, StringSplitOptions.TrimEntries);
            var (key, text) = (words[0], words.ElementAtOrDefault(1) ?? "");
            if (key == "multigraph")
            {
                current = text;
            }
            else if (line is not ("." or ['#', ..]))
            {
                var graph = graphs.GetValueOrDefault(current) ?? (graphs[current] = new(current));
                if (!graph.Take(key, text))
                {
                    remarks.Add($"Left out a line that is not Munin's: {line}");
                }
            }
        }
    }

    /// <summary>Rates are stored for each second, whatever period the plug-in would draw.</summary>
    public string? Text(string setting) =>
        Settings.GetValueOrDefault(setting) is { Length: > 0 } text ? text.Replace("${graph_period}", "second") : null;

    private bool Take(string key, string text)
    {
        if (key.LastIndexOf('.') is > 0 and var dot)
        {
            var field = Fields.GetValueOrDefault(key[..dot]) ?? (Fields[key[..dot]] = []);
            field[key[(dot + 1)..]] = text;
            return true;
        }

        Settings[key] = text;
        return key.StartsWith("graph", StringComparison.Ordinal) || key.StartsWith("update", StringComparison.Ordinal) || key == "host_name";
    }

    // As in "bits in (-) / out (+) per second". Both directions are drawn upwards here.
    [GeneratedRegex(@" ?\w+ ?\([-+]\) ?/ ?\w+ ?\([-+]\)")]
    private static partial Regex Directions();
}
