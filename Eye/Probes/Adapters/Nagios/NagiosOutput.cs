namespace Argus.Eye.Probes.Adapters.Nagios;

/// <summary>The three parts of what a Nagios plug-in prints.</summary>
internal sealed partial record NagiosOutput(string Summary, string Detail, string Performance)
{
    /// <summary>
    /// Performance data follows a bar on the first line, and from a bar on a later line it may run on to the end. Plug-ins also
    /// quote logs and tables, so a bar counts only if data does follow it.
    /// </summary>
    public static NagiosOutput Parse(string output)
    {
        var lines = output.Split('\n');
        var lastWithBar = Array.FindLastIndex(lines, line => line.Contains('|'));
        var (summary, firstData) = Cut(lines[0], isLikely: true);
        List<string> detail = [], performance = [firstData ?? ""];
        var runsOn = false;
        for (var i = 1; i < lines.Length; i++)
        {
            if (runsOn && Parts(lines[i]) is [var whole] && PerformanceValue.IsList(whole, isLikely: true))
            {
                performance.Add(whole);
                continue;
            }

            var (text, data) = Cut(lines[i], isLikely: i == lastWithBar);
            detail.Add(text);
            performance.Add(data ?? "");
            runsOn |= data is not null;
        }

        return new(summary.Trim(), string.Join('\n', detail).Trim(), string.Join('\n', performance));
    }

    // The data is null if the line has no bar that begins any.
    private static (string Text, string? Data) Cut(string line, bool isLikely)
    {
        var parts = Parts(line);

        // A row of a table has a bar at both ends.
        var endsOpen = parts is [var head, .., var tail] && string.IsNullOrWhiteSpace(tail)
            && (parts.Count == 2 || !string.IsNullOrWhiteSpace(head));
        if (endsOpen)
        {
            parts.RemoveAt(parts.Count - 1);
        }

        var last = parts.Count - 1;
        while (last > 0 && !PerformanceValue.IsList(parts[last], isLikely && last == parts.Count - 1))
        {
            last--;
        }

        if (last == 0)
        {
            return (string.Join('|', parts), endsOpen ? "" : null);
        }

        var first = last;
        while (first > 1 && PerformanceValue.IsList(parts[first - 1], isLikely: false))
        {
            first--;
        }

        return (string.Join('|', [.. parts[..first], .. parts[(last + 1)..]]), string.Join('\n', parts[first..(last + 1)]));
    }

    private static List<string> Parts(string line)
    {
        List<string> parts = [];
        var start = 0;
        foreach (var mark in LabelOrBar().EnumerateMatches(line))
        {
            if (line[mark.Index] == '|')
            {
                parts.Add(line[start..mark.Index]);
                start = mark.Index + 1;
            }
        }

        parts.Add(line[start..]);
        return parts;
    }

    // A bar within a quoted label is part of the label.
    [GeneratedRegex(@"(?<![^\s|])'(?:[^']|''){1,500}'=|\|")]
    private static partial Regex LabelOrBar();
}
