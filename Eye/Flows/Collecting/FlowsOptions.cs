using Argus.Eye.Flows.Aggregating;
using Argus.Eye.Flows.Exporting;
using Argus.Eye.Flows.Hooks;
using Argus.Eye.Flows.Matching;
using Argus.Eye.Flows.Metering;
using Argus.Eye.Probes;

namespace Argus.Eye.Flows.Collecting;

/// <summary>What the options in <see cref="FlowOptionCatalog"/> say.</summary>
/// <param name="folder">What a relative path starts from.</param>
internal sealed class FlowsOptions(string folder)
{
    public List<IPEndPoint> Listen { get; } = [];

    /// <summary>Empty to allow anyone.</summary>
    public Network[] Allowed { get; set; } = [];

    public List<string> ElementTexts { get; } = [];

    public IReadOnlyList<NamedElement> Elements { get; private set; } = [];

    public ExporterRules<uint> Rates { get; set; } = ManualRates.None;

    public ExporterRules<ObservedAt> Directions { get; set; } = ManualDirections.None;

    public List<string> Interfaces { get; } = [];

    public string? Filter { get; set; }

    public bool IsPromiscuous { get; set; } = true;

    public int CaptureBufferBytes { get; set; } = 32 << 20;

    public MeterOptions Meter { get; set; } = new();

    public ApplicationRules Applications { get; } = new();

    public bool KeepsServerNames { get; set; } = true;

    public List<CounterRule> Rules { get; } = [];

    public int Top { get; set; } = 10;

    public int MaxSeries { get; set; } = 100;

    public List<string> WatchFiles { get; } = [];

    public int ScanThreshold { get; set; } = 50;

    public int FloodThreshold { get; set; } = 1000;

    public HookCommand? Hook { get; set; }

    public FlowFilter HookFilter { get; set; } = new();

    public string? RulesFile { get; set; }

    public List<AggregationRule> Aggregation { get; private set; } = [];

    public bool Stores { get; set; }

    public List<ExportAddress> Exports { get; } = [];

    /// <summary>- for standard output.</summary>
    public string? NemeaFile { get; set; }

    public string? NemeaFieldList { get; set; }

    public NemeaField[] NemeaFields { get; private set; } = [];

    public bool NemeaSplits { get; set; }

    /// <summary>Whether records go anywhere once they have been added up.</summary>
    public bool HasOutputs => Stores || Exports.Count > 0 || NemeaFile is not null;

    /// <summary>Reads the words after <c>flows</c> in the probes file.</summary>
    /// <exception cref="ProbeException">Names the option that is wrong.</exception>
    public static FlowsOptions Parse(IEnumerable<string> arguments, string folder = ".")
    {
        var options = Of(Split(new(arguments)), OptionUse.Probe, folder);
        return options switch
        {
            { Listen: [], Interfaces: [] } =>
                throw new ProbeException("flows needs a port or an interface, as in --listen 2055 or --capture eth0"),
            { Interfaces.Count: > 1 } when options.Interfaces.Contains("any") =>
                throw new ProbeException("--capture any includes the other interfaces, whose packets would count twice"),
            { NemeaFile: "-" } => throw new ProbeException("--nemea needs a file or a named pipe here"),
            { RulesFile: not null, HasOutputs: false } =>
                throw new ProbeException("--rules merges what --store, --export or --nemea get, so it needs one of them"),
            _ => options,
        };
    }

    /// <inheritdoc cref="Parse"/>
    public static FlowsOptions Of(IEnumerable<(FlowOption Option, string Value)> given, OptionUse use, string folder)
    {
        var (options, seen) = (new FlowsOptions(folder), new List<FlowOption>());
        FlowOption? onNames = null;
        foreach (var (option, value) in given)
        {
            Explain(option.Name, value, () => option.Set(
                options,
                option.IsSingle && seen.Contains(option) ? throw new ProbeException("the option is given twice") : value));
            seen.Add(option);
            onNames ??= option.Name is "--counter" or "--hook-filter" or "--nemea-fields" && FlowCondition.NamesServer(value)
                ? option : null;
        }

        var lacking = FlowOptionCatalog.Of(use).Except(seen).Select(option => option.Name).ToList();
        if (seen.Find(option => lacking.Contains(option.Needs!)) is { } idle)
        {
            throw new ProbeException($"{idle.Name} does nothing without {idle.Needs}");
        }

        if (options.Applications.Patterns.Count > 0 && use != OptionUse.Meter && options.Interfaces.Count == 0)
        {
            throw new ProbeException("--app with payload= needs packets to look at, which received flows do not have");
        }

        if (onNames is not null && !options.KeepsServerNames)
        {
            throw new ProbeException($"{onNames.Name} uses the server name, which --no-server-names takes away");
        }

        options.Complete();
        return options;
    }

    public string PathOf(string value) => value.Length > 0 && !value.Contains('\0')
        ? Path.GetFullPath(value, Path.GetFullPath(folder))
        : throw new ProbeException("expected a path");

    /// <summary>A path, which arguments may follow.</summary>
    public HookCommand CommandOf(string value)
    {
        try
        {
            var words =
                File.Exists(PathOf(value)) ? [value] : ShellWords.Split(value, backslashEscapes: !OperatingSystem.IsWindows());
            return words is [var program, .. var arguments]
                ? new(Find(program), arguments, Path.GetFullPath(folder))
                : throw new ProbeException("expected a program");
        }
        catch (FormatException e)
        {
            throw new ProbeException(e.Message);
        }
    }

    private static IEnumerable<(FlowOption, string)> Split(Queue<string> words)
    {
        while (words.TryDequeue(out var word))
        {
            var parts = word.Split('=', 2);
            var option = FlowOptionCatalog.Of(OptionUse.Probe).FirstOrDefault(known => known.Name == parts[0])
                ?? throw new ProbeException($"flows has no option '{word}'; see argus-eye probe flows --help");
            yield return (option, option.Value is null
                ? (parts.Length == 1 ? "" : throw new ProbeException($"{option.Name} takes no value"))
                : parts.ElementAtOrDefault(1)
                    ?? (words.TryDequeue(out var next) && !next.StartsWith("--", StringComparison.Ordinal) ? next : null)
                    ?? throw new ProbeException($"{word} needs a value"));
        }
    }

    private static void Explain(string option, string value, Action set)
    {
        try
        {
            set();
        }
        catch (ProbeException e)
        {
            throw new ProbeException($"{option} '{value}': {e.Message}");
        }
    }

    // A program that is missing at its path may come later, and is the hook's fault until then. A bare word is a typing mistake.
    private string Find(string program) => Path.GetFileName(program) != program || File.Exists(PathOf(program))
        ? PathOf(program)
        : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Where(Path.IsPathRooted)
            .Select(place => Path.Join(place, program)).FirstOrDefault(File.Exists)
            ?? throw new ProbeException($"'{program}' is neither in {Path.GetFullPath(folder)} nor on the PATH");

    // These depend on other options, which may come in any order.
    private void Complete()
    {
        try
        {
            Elements = NamedElement.ParseAll(ElementTexts);
        }
        catch (FormatException e)
        {
            throw new ProbeException(e.Message);
        }

        Meter =
            Meter with { Patterns = [.. Applications.Patterns], ReadsNames = KeepsServerNames || Applications.NeedsServerNames };
        Aggregation = RulesFile is null ? [] : new AggregationRuleReader(Elements, KeepsServerNames).Read(RulesFile);
        if (NemeaFile is not null)
        {
            var list = NemeaFieldList ?? (NemeaSplits ? NemeaField.UsualOneWay : NemeaField.UsualBiflow);
            Explain("--nemea-fields", list, () => NemeaFields = NemeaField.ParseAll(list, Elements));
        }
    }
}
