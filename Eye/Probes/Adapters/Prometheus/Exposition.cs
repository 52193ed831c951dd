namespace Argus.Eye.Probes.Adapters.Prometheus;

/// <summary>Reads the Prometheus and OpenMetrics text formats. A wrong line costs only itself.</summary>
internal sealed partial class Exposition(ProbeNotes notes)
{
    private const int ExcerptLength = 120;

    private readonly Dictionary<string, MetricFamily> _families = [];

    public IEnumerable<SampleLine> Read(string text)
    {
        using var lines = new StringReader(text);
        for (var number = 1; lines.ReadLine()?.Trim() is { } line and not "# EOF"; number++)
        {
            if (line.StartsWith('#'))
            {
                Describe(Metadata().Match(line));
            }
            else if (line.Length > 0 && Parse(line, number) is { } sample)
            {
                yield return sample;
            }
        }
    }

    public MetricFamily FamilyOf(SampleLine sample)
    {
        var own = _families.GetValueOrDefault(sample.Name);
        var cut = sample.Name.LastIndexOf('_');
        return own is null or { Type: "untyped" } && cut > 0
            && _families.GetValueOrDefault(sample.Name[..cut]) is { } family && family.Owns(sample.Name[cut..])
            ? family
            : own ?? new(sample.Name);
    }

    private SampleLine? Parse(string line, int number)
    {
        try
        {
            return SampleLine.Parse(line);
        }
        catch (FormatException e)
        {
            notes.Add($"Left out line {number}, which {e.Message}: {SafeText.Excerpt(line, ExcerptLength)}");
            return null;
        }
    }

    private void Describe(Match line)
    {
        if (!line.Success)
        {
            return;
        }

        var (name, text) = (SampleLine.Unescape(line.Groups["name"].Value), SampleLine.Unescape(line.Groups["text"].Value));
        var family = _families.GetValueOrDefault(name) ?? (_families[name] = new(name));
        switch (line.Groups["key"].Value)
        {
            case "TYPE": family.Type = text.ToLowerInvariant(); break;
            case "HELP": family.Help = text; break;
            default: family.Unit = text.Length > 0 ? text : null; break;
        }
    }

    [GeneratedRegex("""\A#\s*(?<key>TYPE|HELP|UNIT)\s+(?:"(?<name>(?>[^"\\]+|\\.)*)"|(?<name>\S+))\s*(?<text>.*)""")]
    private static partial Regex Metadata();
}
