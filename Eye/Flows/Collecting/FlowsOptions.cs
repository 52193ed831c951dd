using System.Net;
using Argus.Eye.Probes;

namespace Argus.Eye.Flows.Collecting;

/// <summary>The words after <c>flows</c> in the probes file.</summary>
internal sealed record FlowsOptions
{
    private const int LargestTop = 1000;
    private const int HighestMaxSeries = 2000;

    public IPEndPoint[] Listen { get; private init; } = [];

    /// <summary>Empty to allow anyone.</summary>
    public Network[] Allowed { get; private init; } = [];

    public CounterRule[] Rules { get; private init; } = [];

    public int Top { get; private init; } = 10;

    public int MaxSeries { get; private init; } = 100;

    public IReadOnlyList<NamedElement> Elements { get; private init; } = [];

    public ExporterRules<uint> Rates { get; private init; } = ManualRates.None;

    public ExporterRules<ObservedAt> Directions { get; private init; } = ManualDirections.None;

    public bool Stores { get; private init; }

    private string[] ElementTexts { get; init; } = [];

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
                options = parts.Length == 1 ? options with { Stores = true } : throw new ProbeException("--store takes no value");
                continue;
            }

            var set = SetterOf(parts[0]) ?? throw new ProbeException(
                $"flows has no option '{word}'; it takes --listen, --store, --allow, --counter 'NAME: RULE', --top, "
                + "--max-series, --sampling, --direction and --element");
            var value = parts.ElementAtOrDefault(1)
                ?? (words.TryDequeue(out var next) && !next.StartsWith("--", StringComparison.Ordinal) ? next : null)
                ?? throw new ProbeException($"{word} needs a value");
            try
            {
                options = set(options, value);
            }
            catch (ProbeException e)
            {
                throw new ProbeException($"{parts[0]} '{value}': {e.Message}");
            }
        }

        options = options with { Elements = ParseElements(options.ElementTexts) };
        return options.Listen.Length > 0 ? options : throw new ProbeException("flows needs a port, as in --listen 2055");
    }

    private static IReadOnlyList<NamedElement> ParseElements(string[] texts)
    {
        try
        {
            return NamedElement.ParseAll(texts);
        }
        catch (FormatException e)
        {
            throw new ProbeException(e.Message);
        }
    }

    private static Func<FlowsOptions, string, FlowsOptions>? SetterOf(string option) => option switch
    {
        "--listen" => (options, value) => options.With(ListenAddress.Parse(value)),
        "--allow" => (options, value) =>
            options with { Allowed = [.. options.Allowed, .. value.Split(',').Select(Network.Parse)] },
        "--counter" => (options, value) => options.With(CounterRule.Parse(value)),
        "--top" => (options, value) => options with { Top = ParseCount(value, LargestTop) },
        "--max-series" => (options, value) => options with { MaxSeries = ParseCount(value, HighestMaxSeries) },
        "--sampling" => (options, value) => options with { Rates = options.Rates.With(value) },
        "--direction" => (options, value) => options with { Directions = options.Directions.With(value) },
        "--element" => (options, value) => options with { ElementTexts = [.. options.ElementTexts, value] },
        _ => null,
    };

    private static int ParseCount(string text, int highest) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count) && count >= 1 && count <= highest
            ? count
            : throw new ProbeException($"expected a number from 1 to {highest}");

    private FlowsOptions With(IPEndPoint address) => Listen.Contains(address)
        ? throw new ProbeException("it is given twice")
        : this with { Listen = [.. Listen, address] };

    private FlowsOptions With(CounterRule rule) => Rules.Any(other => other.Name == rule.Name && other.Grouping != rule.Grouping)
        ? throw new ProbeException($"all rules named '{rule.Name}' must have the same by=")
        : this with { Rules = [.. Rules, rule] };
}
