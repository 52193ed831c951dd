using Argus.Eye.Flows.Fields;
using Argus.Eye.Flows.Matching;
using Argus.Eye.Probes;

namespace Argus.Eye.Flows.Aggregating;

/// <summary>Reads a file of rules such as <c>dns: app=dns keep=src/24,dst,proto interval=1m</c>.</summary>
/// <param name="elements">Those that <c>--element</c> names; null where records bring their own.</param>
internal sealed class AggregationRuleReader(IReadOnlyList<NamedElement>? elements, bool hasServerNames = true)
{
    private const int MaxRules = 1000;
    private const long Minute = 60_000;
    private const long LongestTimeout = 24 * 60 * Minute;

    private static readonly string[] StatisticWords = ["sum", "avg", "min", "max", "first", "last"];

    private static readonly string[] AlwaysMerged =
    [
        "bytes", "packets", "reverse_bytes", "reverse_packets", "flows", "start", "end", "tcp_flags", "reverse_tcp_flags",
        "exporter", "sampling", "event",
    ];

    /// <exception cref="ProbeException">Names the line that is wrong.</exception>
    public List<AggregationRule> Read(string path)
    {
        var rules = new List<AggregationRule>();
        LineFile.Read(path, "rules file", line =>
            rules.Add(rules.Count < MaxRules ? Parse(line) : throw new ProbeException($"there can be at most {MaxRules} rules")));
        return rules.Count > 0 ? rules : throw new ProbeException($"{path} has no rules");
    }

    public AggregationRule Parse(string line)
    {
        var (name, words) = NamedRule.Parse(line, ", as in dns: app=dns keep=src,dst interval=1m");
        if (!hasServerNames && words.Any(FlowCondition.NamesServer))
        {
            throw new ProbeException("it uses the server name, which --no-server-names takes away");
        }

        var rule = words.Aggregate(new AggregationRule(name), With);
        var fields = rule.Kept.Select(kept => kept.Field.Name).Concat(rule.Statistics.Select(each => each.Field.Name)).ToList();
        if (fields.Find(field => fields.IndexOf(field) != fields.LastIndexOf(field)) is { } twice)
        {
            throw new ProbeException($"{twice} is named twice");
        }

        return rule switch
        {
            { Passes: true } when fields.Count > 0 || (rule.Active ?? rule.Idle ?? rule.Interval) is not null =>
                throw new ProbeException("pass takes only conditions, since it leaves flows as they are"),
            { Passes: false, Kept: [] } =>
                throw new ProbeException("a rule needs keep= and the fields to keep, or pass to leave its flows as they are"),
            { Interval: not null } when (rule.Active ?? rule.Idle) is not null =>
                throw new ProbeException("interval= cannot go with active= or idle="),

            // A group that never goes idle must still come out.
            { Interval: null, Active: null } =>
                rule with { Active = rule.Idle is { } idle ? Math.Max(60 * Minute, idle) : Minute },
            _ => rule,
        };
    }

    private static long Timeout(string word, string text, long? earlier)
    {
        var unit =
            text.LastOrDefault() switch { 's' => 1000, 'm' => Minute, 'h' => 60 * Minute, 'd' => LongestTimeout, _ => 0 };
        var duration = WholeNumber.Parse(unit == 0 ? text : text[..^1], 1, int.MaxValue) * Math.Max(unit, 1000);
        return earlier is not null ? throw new ProbeException($"{word}= is given twice")
            : duration <= LongestTimeout ? duration.Value
            : throw new ProbeException($"'{text}' is not a duration from 1s to 1d, such as 30s or 5m");
    }

    private AggregationRule With(AggregationRule rule, string word) => word.Split('=', 2) switch
    {
        ["pass"] => rule with { Passes = true },
        ["keep", var names] => rule with { Kept = [.. rule.Kept, .. names.Split(',').Select(Kept)] },
        ["active", var text] => rule with { Active = Timeout("active", text, rule.Active) },
        ["idle", var text] => rule with { Idle = Timeout("idle", text, rule.Idle) },
        ["interval", var text] => rule with { Interval = Timeout("interval", text, rule.Interval) },
        [var key, var names] when Array.IndexOf(StatisticWords, key) is >= 0 and var index =>
            rule with { Statistics = [.. rule.Statistics, .. names.Split(',').Select(name => Of(name, (Statistic)index))] },
        _ => rule with
        {
            Filter = rule.Filter.And(
                FlowCondition.Parse(
                    word, $"label.NAME, keep, {string.Join(", ", StatisticWords)}, active, idle, interval", hasLabels: true)),
        },
    };

    private (FlowField, AddressMask?) Kept(string text)
    {
        var parts = text.Split('/');
        var field = Field(parts[0]);
        return parts.Length == 1 ? (field, null)
            : field.Kind == FieldKind.Address && parts.Length <= 3 ? (field, AddressMask.Parse(parts[1..]))
            : throw new ProbeException($"'{text}' is not an address with its prefix lengths, such as src/24 or src/24/56");
    }

    private (FlowField, Statistic) Of(string name, Statistic statistic) =>
        Field(name) is var field && (statistic >= Statistic.First || field.Kind is FieldKind.Number or FieldKind.Any)
            ? (field, statistic)
            : throw new ProbeException($"{name} is no number, so it takes only keep=, first= or last=");

    private FlowField Field(string name) => AlwaysMerged.Contains(name)
        ? throw new ProbeException($"{name} is in every merged record, so leave it out")
        : FlowFieldCatalog.Named(name, elements);
}
