using Argus.Eye.Probes;

namespace Argus.Eye.Flows.Collecting;

/// <summary>One <c>--counter</c>: the flows that meet all its conditions go to the counter of its name.</summary>
internal sealed record CounterRule(string Name, FlowTest[] Conditions, Grouping? Grouping, bool Continues)
{
    private const int MaxNameLength = 60;

    /// <summary>Reads <c>guest Wi-Fi: dst=10.20.0.0/16 proto=tcp by=dst/24 continue</c>.</summary>
    public static CounterRule Parse(string text)
    {
        var parts = text.Split(':', 2, StringSplitOptions.TrimEntries);
        if (parts is not [{ Length: > 0 and <= MaxNameLength } name, var rest] || name.AsSpan().ContainsAny("=[]"))
        {
            throw new ProbeException(
                $"a rule starts with a name of up to {MaxNameLength} characters, without = [ or ], and a colon; "
                + "quote it whole, as in 'guests: net=10.20.0.0/16'");
        }

        var rule = new CounterRule(name, [], null, false);
        foreach (var word in rest.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        {
            rule = word switch
            {
                "continue" => rule with { Continues = true },
                ['b', 'y', '=', .. var ends] => rule.Grouping is null
                    ? rule with { Grouping = Grouping.Parse(ends) }
                    : throw new ProbeException("by= is given twice; for both ends write by=src/24,dst/24"),
                _ => rule with { Conditions = [.. rule.Conditions, FlowCondition.Parse(word)] },
            };
        }

        return rule;
    }

    public bool Matches(in OneWayFlow flow)
    {
        foreach (var condition in Conditions)
        {
            if (!condition(flow))
            {
                return false;
            }
        }

        return true;
    }
}
