namespace Argus.Eye.Probes.Adapters.Prometheus;

/// <summary><c>prometheus URL-or-FILE [PATTERN...]</c>: the chosen samples become series, with a graph for each metric.</summary>
internal sealed class PrometheusProbe : AdapterProbe
{
    private readonly MetricsSource _source;
    private readonly NameFilter _wanted;
    private readonly NameFilter _unwanted;
    private readonly int _cap;

    private PrometheusProbe(AdapterOptions options, MetricsSource source)
        : base(options, source.UnusualPath is { } path ? $"{source.ShortName}-{Fingerprint([path])}" : source.ShortName)
    {
        _source = source;
        _wanted = new(options.Operands.Skip(1));
        _unwanted = new(options.All("--exclude"));
        _cap = options.MaxSeries();
    }

    public static PrometheusProbe Create(string[] words, string folder) =>
        new AdapterOptions("prometheus", words, ["--exclude", "--max-series", "--token-file"])
            is { Operands: [{ Length: > 0 } source, ..] } options
            ? new(options, new MetricsSource(source, options.One("--token-file"), folder))
            : throw new ProbeException(
                "prometheus needs an address or a file, such as: prometheus http://127.0.0.1:9100/metrics ^node_load");

    protected override async Task<List<XElement>> ReadAsync(ProbeNotes notes, CancellationToken cancellation)
    {
        var saved = await _source.ReadAsync(cancellation);
        var exposition = new Exposition(notes);
        Dictionary<string, XElement> groups = [];
        HashSet<string> kept = [];
        var (read, beyondCap) = (0, 0);
        foreach (var sample in exposition.Read(saved.Text))
        {
            cancellation.ThrowIfCancellationRequested();
            read++;
            var family = exposition.FamilyOf(sample);
            if (family.EndingOf(sample) == "_created" || !IsChosen(sample, family))
            {
                continue;
            }

            var series = sample.Labels.Length > 0 ? $"{sample.Name}[{sample.LabelText()}]" : sample.Name;
            if (kept.Count == _cap)
            {
                beyondCap++;
            }
            else if (!kept.Add(series))
            {
                notes.Add($"Left out a second sample of {sample.Selector}");
            }
            else
            {
                var group = groups.GetValueOrDefault(sample.Name)
                    ?? (groups[sample.Name] = Metric.Group(
                        sample.Name, Metric.Attribute("type", family.Type), Metric.Attribute("info", family.Help)));
                group.Add(family.Measure(sample).ToElement(Name, series, Title(sample, family)));
            }
        }

        if (read == 0 && notes.First is { } problem)
        {
            throw new ProbeException($"{_source.Shown} is not in the Prometheus text format. {problem}");
        }

        var shortfall = kept.Count switch
        {
            _ when beyondCap > 0 =>
                $"Only the first {_cap} of {_cap + beyondCap} series are kept; choose with patterns, or raise --max-series.",
            _ when read == 0 => $"{_source.Shown} has no samples.",
            0 => $"The patterns choose none of the {read} samples.",
            _ => null,
        };
        foreach (var note in new[] { saved.Warning, shortfall }.OfType<string>())
        {
            notes.AddFirst(note);
        }

        return [.. groups.Values];
    }

    private bool IsChosen(SampleLine sample, MetricFamily family)
    {
        string[] names = [sample.Name, family.Name, sample.Selector];
        return (_wanted.IsEmpty || names.Any(_wanted.Matches)) && !names.Any(_unwanted.Matches);
    }

    // Each distribution has a graph of its own.
    private string Title(SampleLine sample, MetricFamily family) =>
        family.SpreadLabel(sample) is { } spread && sample.LabelText(without: spread) is { Length: > 0 } others
            ? $"{sample.Name} {others} ({Instance})"
            : $"{sample.Name} ({Instance})";
}
