using Argus.Eye.Flows.Metering;
using Argus.Eye.Probes;

namespace Argus.Eye.Flows.Matching;

/// <summary>The applications that the user defines with <c>--app</c>. The first rule that matches names the flow.</summary>
internal sealed class ApplicationRules
{
    private const string Payload = "payload=";
    private const int LastOffset = 1400;

    private readonly List<(string Name, FlowFilter Filter)> _rules = [];

    public bool IsEmpty => _rules.Count == 0;

    /// <summary>What the meter must look for.</summary>
    public List<BytePattern> Patterns { get; } = [];

    public bool NeedsServerNames { get; private set; }

    /// <summary>Reads <c>zoom: server_name=*.zoom.us</c>, or <c>meter: proto=udp payload=0xcafe@2</c>.</summary>
    public void Add(string text)
    {
        var (name, words) = NamedRule.Parse(text, "; quote it whole, as in 'zoom: server_name=*.zoom.us'");
        if (words.Length == 0)
        {
            throw new ProbeException("it needs a condition, such as server_name=*.example.com, net=10.1.0.0/16 or port=8443");
        }

        NeedsServerNames |= words.Any(FlowCondition.NamesServer);
        _rules.Add((name.ToLowerInvariant(), new([.. words.Select(Condition)])));
    }

    /// <summary>
    /// Null if no rule matches. Either end may be the source, so that both records of a connection get the name.
    /// </summary>
    public string? NameOf(in FlowRecord flow)
    {
        var forward = new OneWayFlow(flow, reverse: false);
        var reverse = new OneWayFlow(flow, reverse: true);
        foreach (var (name, filter) in _rules)
        {
            if (filter.Matches(forward) || (!flow.IsMetered && filter.Matches(reverse)))
            {
                return name;
            }
        }

        return null;
    }

    private static BytePattern ParsePattern(string text)
    {
        var at = text.LastIndexOf('@');
        var (value, offset) = at < 0 ? (text, 0) : (text[..at], WholeNumber.Parse(text[(at + 1)..], 0, LastOffset));
        var isHex = value.StartsWith("0x", StringComparison.OrdinalIgnoreCase);
        return offset is null || value.Length == 0
            || (isHex && (value.Length == 2 || value.Length % 2 != 0 || !value[2..].All(char.IsAsciiHexDigit)))
            ? throw new ProbeException(
                $"'{text}' is not a text or 0x and pairs of hex digits, perhaps with @ and an offset up to {LastOffset}")
            : new(offset.Value, isHex ? Convert.FromHexString(value[2..]) : Encoding.UTF8.GetBytes(value));
    }

    private FlowTest Condition(string word)
    {
        if (!word.StartsWith(Payload, StringComparison.Ordinal))
        {
            return FlowCondition.Parse(word, "payload");
        }

        uint bits = 0;
        foreach (var pattern in word[Payload.Length..].Split(','))
        {
            bits |= Patterns.Count < BytePattern.MaxPatterns
                ? 1u << Patterns.Count
                : throw new ProbeException($"there can be at most {BytePattern.MaxPatterns} patterns");
            Patterns.Add(ParsePattern(pattern));
        }

        return (in flow) => (flow.Record.Patterns & bits) != 0;
    }
}
