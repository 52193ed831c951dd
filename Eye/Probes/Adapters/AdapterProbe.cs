using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Adapters;

/// <summary>A probe that translates another monitor's plug-in. Each line has a name of its own, and so its own series.</summary>
internal abstract class AdapterProbe : IProbe
{
    private const int MaxInstanceLength = 50;
    private const int MaxTimeoutSeconds = 3600;

    private readonly AdapterOptions _options;
    private readonly string _shortInstance;
    private readonly string _detailedInstance;

    /// <param name="derivedName">What the line is called without --name.</param>
    /// <param name="detailedName">What it is called if another line has that name too.</param>
    protected AdapterProbe(AdapterOptions options, string derivedName, string? detailedName = null)
    {
        _options = options;
        var given = options.One("--name");
        if (given is not null && (given.Length is 0 or > MaxInstanceLength || !given.All(IsFitForName)))
        {
            throw new ProbeException($"--name takes 1 to {MaxInstanceLength} letters, digits, '-', '_' or ':'");
        }

        Instance = _shortInstance = given ?? Fit(derivedName);
        _detailedInstance = given ?? Fit(detailedName ?? derivedName);
        OwnTimeout = options.Count("--timeout", 1, MaxTimeoutSeconds) is { } seconds ? TimeSpan.FromSeconds(seconds) : null;
    }

    public string Name => $"{_options.Kind}-{Instance}";

    public TimeSpan? OwnTimeout { get; }

    public virtual TimeSpan ExtraTime => TimeSpan.Zero;

    protected string Instance { get; private set; }

    /// <summary>The line's <c>@HOST</c>, in capitals.</summary>
    protected string? Host { get; private set; }

    /// <summary>Renames the lines of one host that have the same name, in a way that does not depend on their order.</summary>
    /// <returns>An error for each name that the user gave twice.</returns>
    public static List<string> KeepApart(IEnumerable<ProbeLine> lines)
    {
        List<string> errors = [];
        List<AdapterProbe> adapters = [];
        foreach (var line in lines)
        {
            if (line.Probe is AdapterProbe adapter)
            {
                (adapter.Host, adapter.Instance) = (line.Host?.ToUpperInvariant(), adapter._shortInstance);
                adapters.Add(adapter);
            }
        }

        foreach (var probe in WithSameName(adapters).SelectMany(same => same))
        {
            probe.Instance = probe._detailedInstance;
        }

        foreach (var same in WithSameName(adapters))
        {
            var derived = same.Where(probe => probe._options.One("--name") is null).ToList();
            if (same.Count() - derived.Count > 1)
            {
                errors.Add($"two {same.First()._options.Kind} lines of one host have --name {same.First().Instance}");
            }

            HashSet<string> taken = [];
            foreach (var probe in derived)
            {
                var stem = $"{probe.Instance}-{Fingerprint(probe._options.Words)}";
                probe.Instance = stem;
                for (var number = 2; !taken.Add(probe.Instance); number++)
                {
                    probe.Instance = $"{stem}-{number}";
                }
            }
        }

        return errors;
    }

    /// <summary>Tells command lines apart without showing them, as they may hold passwords.</summary>
    public static string Fingerprint(IEnumerable<string> words) => $"{StableHash.Of(string.Join('\0', words)) >> 12:x5}";

    public async Task<ProbeResult> RunAsync(CancellationToken cancellation)
    {
        var notes = new ProbeNotes();
        var content = await ReadAsync(notes, cancellation);
        return new(ProbeElement.Of(Name, new XAttribute("adapter", _options.Kind), content, notes.ToElements()));
    }

    protected abstract Task<List<XElement>> ReadAsync(ProbeNotes notes, CancellationToken cancellation);

    private static List<IGrouping<string, AdapterProbe>> WithSameName(List<AdapterProbe> adapters) =>
        [.. adapters.GroupBy(probe => $"{probe.Host}\n{probe.Name}").Where(same => same.Count() > 1)];

    private static string Fit(string name) =>
        Metric.Shorten(string.Concat(name.Select(c => IsFitForName(c) ? c : '_')), MaxInstanceLength);

    private static bool IsFitForName(char c) => char.IsLetterOrDigit(c) || c is '-' or '_' or ':';
}
