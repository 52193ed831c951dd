using Argus.Eye.Shared.Munin;

namespace Argus.Eye.Probes.Adapters.Munin;

/// <summary>All that a plug-in said about one graph.</summary>
/// <param name="name">Empty unless it is one of a multigraph plug-in's.</param>
internal sealed class MuninGraph(string name) : MuninGraphSettings
{
    public string Name => name;

    /// <summary>Each field's attributes, its value among them.</summary>
    public Dictionary<string, Dictionary<string, string>> Fields { get; } = [];

    /// <summary>The fields in the order in which Munin draws them.</summary>
    public IEnumerable<string> Order =>
        Words("graph_order").Select(word => word.TrimStart('-').Split('=')[0]).Where(Fields.ContainsKey).Union(Fields.Keys);

    /// <summary>Adds the output of <c>config</c> or of a fetch to the graphs, by name.</summary>
    public static void Read(string output, Dictionary<string, MuninGraph> graphs, ProbeNotes notes)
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
                    notes.Add($"Left out a line that is not Munin's: {line}");
                }
            }
        }
    }

    /// <summary>The paths of the fields that a field is the <c>sum</c> of, or borrows in <c>graph_order</c>.</summary>
    public string[] SourcesOf(string field) =>
    [
        .. (Fields[field].GetValueOrDefault("sum")?.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)
            ?? Words("graph_order").Where(word => word.StartsWith($"{field}=", StringComparison.Ordinal)).Take(1))
        .Select(path => path.Split('=')[^1]),
    ];

    private string[] Words(string setting) =>
        Settings.GetValueOrDefault(setting, "").Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    private bool Take(string key, string text)
    {
        if (key.LastIndexOf('.') is > 0 and var dot)
        {
            var field = Fields.GetValueOrDefault(key[..dot]) ?? (Fields[key[..dot]] = []);
            field[key[(dot + 1)..]] = text;
            return true;
        }

        Settings[key] = text;
        return key.StartsWith("graph", StringComparison.Ordinal) || key.StartsWith("update", StringComparison.Ordinal)
            || key is "host_name" or "warning" or "critical" or "unknown_limit";
    }
}
