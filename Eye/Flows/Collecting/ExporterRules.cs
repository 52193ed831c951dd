using Argus.Eye.Flows.Matching;
using Argus.Eye.Probes;

namespace Argus.Eye.Flows.Collecting;

/// <summary>The values of a repeatable option <c>[EXPORTER=]VALUE</c>. The narrowest network wins.</summary>
/// <param name="noun">What a value is, for errors.</param>
/// <param name="parse">Throws a <see cref="ProbeException"/> for a bad value.</param>
/// <param name="rules">The narrowest first. A rule without a network applies to every exporter.</param>
internal sealed class ExporterRules<T>(string noun, Func<string, T> parse, params (Network[] Networks, T Value)[] rules)
    where T : struct
{
    /// <exception cref="ProbeException">Says what is wrong with the text.</exception>
    public ExporterRules<T> With(string text)
    {
        var parts = text.Split('=', 2);
        var value = parse(parts[^1]);
        Network[] networks = parts.Length == 1 ? [] : [Network.Parse(parts[0])];
        return rules.Any(rule => rule.Networks.SequenceEqual(networks))
            ? throw new ProbeException($"these exporters already have a {noun}")
            : new(noun, parse, [.. rules.Append((Networks: networks, Value: value))
                .OrderByDescending(rule => rule.Networks is [var one] ? one.Length : -1)]);
    }

    public T? Of(FlowAddress exporter)
    {
        foreach (var (networks, value) in rules)
        {
            if (networks.Length == 0 || Network.AnyHolds(networks, exporter))
            {
                return value;
            }
        }

        return null;
    }
}
