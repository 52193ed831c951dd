using Argus.Eye.Probes;

namespace Argus.Eye.Flows.Collecting;

/// <summary>The words after <c>flows</c> in the probes file.</summary>
internal sealed class FlowsOptions
{
    private const int LargestTop = 1000;
    private const int HighestMaxSeries = 2000;

    private readonly List<string> _elementTexts = [];

    public List<IPEndPoint> Listen { get; } = [];

    /// <summary>Empty to allow anyone.</summary>
    public Network[] Allowed { get; private set; } = [];

    public List<CounterRule> Rules { get; } = [];

    public int Top { get; private set; } = 10;

    public int MaxSeries { get; private set; } = 100;

    public IReadOnlyList<NamedElement> Elements { get; private set; } = [];

    public ExporterRules<uint> Rates { get; private set; } = ManualRates.None;

    public ExporterRules<ObservedAt> Directions { get; private set; } = ManualDirections.None;

    public bool Stores { get; private set; }

    /// <exception cref="ProbeException">Names the option that is wrong.</exception>
    public static FlowsOptions Parse(IEnumerable<string> arguments)
    {
        var options = new FlowsOptions();
        var words = new Queue<string>(arguments);
        while (words.TryDequeue(out var word))
        {
            var parts = word.Split('=', 2);
            if (parts[0] == "--store")
            {
                options.Stores = parts.Length == 1 ? true : throw new ProbeException("--store takes no value");
                continue;
            }

            var set = options.SetterOf(parts[0]) ?? throw new ProbeException(
                $"flows has no option '{word}'; it takes --listen, --store, --allow, --counter 'NAME: RULE', --top, "
                + "--max-series, --sampling, --direction and --element");
            var value = parts.ElementAtOrDefault(1)
                ?? (words.TryDequeue(out var next) && !next.StartsWith("--", StringComparison.Ordinal) ? next : null)
                ?? throw new ProbeException($"{word} needs a value");
            try
            {
                set(value);
            }
            catch (ProbeException e)
            {
                throw new ProbeException($"{parts[0]} '{value}': {e.Message}");
            }
        }

        try
        {
            options.Elements = NamedElement.ParseAll(options._elementTexts);
        }
        catch (FormatException e)
        {
            throw new ProbeException(e.Message);
        }

        return options.Listen.Count > 0 ? options : throw new ProbeException("flows needs a port, as in --listen 2055");
    }

    private static int ParseCount(string text, int highest) =>
        WholeNumber.Parse(text, 1, highest) ?? throw new ProbeException($"expected a number from 1 to {highest}");

    private Action<string>? SetterOf(string option) => option switch
    {
        "--listen" => value => Add(ListenAddress.Parse(value)),
        "--allow" => value => Allowed = [.. Allowed, .. value.Split(',').Select(Network.Parse)],
        "--counter" => value => Add(CounterRule.Parse(value)),
        "--top" => value => Top = ParseCount(value, LargestTop),
        "--max-series" => value => MaxSeries = ParseCount(value, HighestMaxSeries),
        "--sampling" => value => Rates = Rates.With(value),
        "--direction" => value => Directions = Directions.With(value),
        "--element" => _elementTexts.Add,
        _ => null,
    };

    private void Add(IPEndPoint address) =>
        Listen.Add(Listen.Contains(address) ? throw new ProbeException("it is given twice") : address);

    private void Add(CounterRule rule) => Rules.Add(Rules.Any(other => other.Name == rule.Name && other.Grouping != rule.Grouping)
        ? throw new ProbeException($"all rules named '{rule.Name}' must have the same by=")
        : rule);
}
