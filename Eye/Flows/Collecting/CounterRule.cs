using Argus.Eye.Flows.Matching;
using Argus.Eye.Probes;

namespace Argus.Eye.Flows.Collecting;

/// <summary>One <c>--counter</c>: the flows that meet all its conditions go to the counter of its name.</summary>
internal sealed record CounterRule(string Name, FlowFilter Filter, Grouping? Grouping, bool Continues)
{
    /// <summary>Reads <c>guest Wi-Fi: dst=10.20.0.0/16 proto=tcp by=dst/24 continue</c>.</summary>
    public static CounterRule Parse(string text)
    {
        var (name, words) = NamedRule.Parse(text, "; quote it whole, as in 'guests: net=10.20.0.0/16'");
        var rule = new CounterRule(name, new(), null, false);
        foreach (var word in words)
        {
            rule = word switch
            {
                "continue" => rule with { Continues = true },
                ['b', 'y', '=', .. var ends] => rule.Grouping is null
                    ? rule with { Grouping = Grouping.Parse(ends) }
                    : throw new ProbeException("by= is given twice; for both ends write by=src/24,dst/24"),
                _ => rule with { Filter = rule.Filter.And(FlowCondition.Parse(word, "by")) },
            };
        }

        return rule;
    }
}
