using Argus.Eye.Flows.Exporting;
using Argus.Eye.Flows.Matching;
using Argus.Eye.Flows.Metering;
using Argus.Eye.Probes;

namespace Argus.Eye.Flows.Collecting;

/// <summary>Every option of the <c>flows</c> probe and commands, with its help.</summary>
internal static class FlowOptionCatalog
{
    private const OptionUse Probe = OptionUse.Probe;
    private const OptionUse Receiving = Probe | OptionUse.Decode;
    private const OptionUse Metering = Probe | OptionUse.Meter;

    public static FlowOption[] All { get; } =
    [
        new("--listen", "[ADDRESS:]PORT", Probe, "Receive NetFlow, IPFIX and sFlow here. Repeatable.",
            (options, value) => AddNew(options.Listen, ListenAddress.Parse(value))),
        new("--capture", "INTERFACE", Probe, "Meter the packets of this interface, or of any. Repeatable.",
            (options, value) =>
                AddNew(options.Interfaces, value.Length > 0 ? value : throw new ProbeException("expected a name"))),
        new("--store", null, Probe, "Send every record to the Head.", (options, _) => options.Stores = true),
        new("--allow", "NETWORK,...", Probe, "Receive only from these addresses and networks. Repeatable.",
            (options, value) => options.Allowed = [.. options.Allowed, .. value.Split(',').Select(Network.Parse)]),
        new("--counter", "'NAME: RULE'", Probe, "Graph the traffic that a rule matches. Repeatable.",
            (options, value) => AddCounter(options.Rules, CounterRule.Parse(value))),
        new("--top", "N", Probe, "Rows in each top list. Default: 10.", (options, value) => options.Top = Count(value, 1, 1000)),
        new("--max-series", "N", Probe, "The most series in each breakdown. Default: 100.",
            (options, value) => options.MaxSeries = Count(value, 1, 2000)),
        new("--element", NamedElement.Syntax, Receiving, "Read a further information element. Repeatable.",
            (options, value) => options.ElementTexts.Add(value)),
        new("--sampling", ManualRates.Syntax, Receiving,
            "Take one packet in N as the rate of an address or network, or of every exporter. Repeatable.",
            (options, value) => options.Rates = options.Rates.With(value)),
        new("--direction", ManualDirections.Syntax, Receiving,
            "Count the records of this direction, and mark the others as repeats. Repeatable.",
            (options, value) => options.Directions = options.Directions.With(value)),
        OfMeter("--filter", "EXPRESSION", Metering, "Meter only the packets that pass, in tcpdump's language.",
            (options, value) => options.Filter = string.IsNullOrWhiteSpace(value) ? null : value),
        OfMeter("--active-timeout", "SECONDS", Metering, "Give a record of a long flow this often. Default: 60.",
            (options, value) => options.Meter = options.Meter with { ActiveSeconds = Seconds(value) }),
        OfMeter("--idle-timeout", "SECONDS", Metering, "End a flow after this long without a packet. Default: 15.",
            (options, value) => options.Meter = options.Meter with { IdleSeconds = Seconds(value) }),
        OfMeter("--max-flows", "N", Metering, "The most flows to meter at once. Default: 262144.",
            (options, value) => options.Meter = options.Meter with { MaxFlows = Count(value, 1, 1 << 24) }),
        OfMeter("--capture-buffer", "MIB", Probe, "The size of the kernel's ring. Default: 32.",
            (options, value) => options.CaptureBufferBytes = Count(value, 1, 2000) << 20),
        OfMeter("--no-promiscuous", null, Probe, "Meter only what is addressed to this machine.",
            (options, _) => options.IsPromiscuous = false),
        new("--app", "'NAME: RULE'", OptionUse.All, "Give the flows that a rule matches this application. Repeatable.",
            (options, value) => options.Applications.Add(value)),
        new("--no-server-names", null, OptionUse.All, "Leave server names out of everything.",
            (options, _) => options.KeepsServerNames = false),
        Single("--rules", "FILE", OptionUse.All, "Merge records by the aggregation rules in this file.",
            (options, value) => options.RulesFile = options.PathOf(value)),
        new("--export", "HOST:PORT", OptionUse.All, "Send the records to a collector as IPFIX. Repeatable.",
            (options, value) => AddNew(options.Exports, ExportAddress.Parse(value))),
        Single("--nemea", "FILE", OptionUse.All, "Write the records as CSV for NEMEA's logreplay.",
            (options, value) => options.NemeaFile = value == "-" ? value : options.PathOf(value)),
        Single("--nemea-fields", "NAME,...", OptionUse.All, "The columns of that CSV, with ? before an optional one.",
            (options, value) => options.NemeaFieldList = value, needs: "--nemea"),
        Single("--nemea-split", null, OptionUse.All, "Write each direction of a biflow as a line of its own.",
            (options, _) => options.NemeaSplits = true, needs: "--nemea"),
        Single("--hook", "PROGRAM", Probe, "Keep this program running, and give it the flows as JSON Lines.",
            (options, value) => options.Hook = options.CommandOf(value)),
        Single("--hook-filter", "RULE", Probe, "Give the hook only the flows that match.",
            (options, value) => options.HookFilter = new([.. NamedRule.WordsOf(value).Select(word => FlowCondition.Parse(word))]),
            needs: "--hook"),
        new("--watch", "FILE", Probe, "Report traffic with the addresses in this file. Repeatable.",
            (options, value) => AddWatchList(options.WatchFiles, options.PathOf(value))),
        Single("--scan-threshold", "N", Probe, "How many ports or addresses in a minute make a scan. Default: 50.",
            (options, value) => options.ScanThreshold = Count(value, 2, 30_000)),
        Single("--flood-threshold", "N", Probe, "How many SYN packets in a minute make a flood. Default: 1000.",
            (options, value) => options.FloodThreshold = Count(value, 2, int.MaxValue)),
    ];

    public static string ProbeHelp => "Usage, in a probes file: flows --listen PORT | --capture INTERFACE [options]\n\n"
        + string.Join('\n', Of(Probe).Select(option => $"  {$"{option.Name} {option.Value}",-44}{option.Help}"));

    public static IEnumerable<FlowOption> Of(OptionUse use) => All.Where(option => (option.Use & use) != 0);

    private static FlowOption Single(
        string name, string? value, OptionUse use, string help, Action<FlowsOptions, string> set, string? needs = null) =>
        new(name, value, use, help, set) { IsSingle = true, Needs = needs };

    private static FlowOption OfMeter(string name, string? value, OptionUse use, string help, Action<FlowsOptions, string> set) =>
        Single(name, value, use, help, set, needs: "--capture");

    private static int Count(string text, int lowest, int highest) =>
        WholeNumber.Parse(text, lowest, highest) ?? throw new ProbeException($"expected a number from {lowest} to {highest}");

    private static int Seconds(string text) => Count(text, 1, MeterOptions.LongestTimeoutSeconds);

    private static void AddNew<T>(List<T> list, T value) =>
        list.Add(list.Contains(value) ? throw new ProbeException("it is given twice") : value);

    private static void AddWatchList(List<string> paths, string path) =>
        paths.Add(paths.Any(other => Path.GetFileName(other) == Path.GetFileName(path))
            ? throw new ProbeException("another list has this file name, by which findings name their list")
            : path);

    private static void AddCounter(List<CounterRule> rules, CounterRule rule) =>
        rules.Add(rules.Any(other => other.Name == rule.Name && other.Grouping != rule.Grouping)
            ? throw new ProbeException($"all rules named '{rule.Name}' must have the same by=")
            : rule);
}
