using Argus.Eye.Probes;

namespace Argus.Eye.Flows.Matching;

internal delegate bool FlowTest(in OneWayFlow flow);

/// <summary>Reads one condition of a rule, such as <c>port=80,443</c> or <c>dst!=10.0.0.0/8</c>.</summary>
internal static class FlowCondition
{
    /// <param name="otherWords">What else the rule may hold, for the error that lists them.</param>
    /// <param name="hasLabels">Whether the rule comes after the hook.</param>
    public static FlowTest Parse(string word, string? otherWords = null, bool hasLabels = false)
    {
        if (word.Split('=', 2) is not [var field, { Length: > 0 } values])
        {
            throw new ProbeException($"'{word}' is not a condition such as src=10.0.0.0/8 or port=80,443");
        }

        var test = OnText(field.TrimEnd('!'), values.Split(','), hasLabels) ?? OnNumbers(field.TrimEnd('!'), values.Split(','))
            ?? throw new ProbeException(
                $"'{field}' is none of src, dst, net, proto, sport, dport, port, icmp-type, icmp-code, exporter, in, out, app, "
                + (otherWords is null ? "server_name" : $"server_name, {otherWords}"));
        return field.EndsWith('!') ? (in flow) => !test(flow) : test;
    }

    /// <summary>Whether a rule, or a list of fields, has the server name among its words.</summary>
    public static bool NamesServer(string text) =>
        text.Split(' ', '\t', ',', '=', '!', '?', ':').Any(word => word is "server_name" or "server-name" or "SERVER_NAME");

    private static FlowTest? OnText(string field, string[] patterns, bool hasLabels)
    {
        if (field is "server_name" or "server-name")
        {
            var names = Array.ConvertAll(patterns, name => DomainName.ToAscii(name.TrimEnd('.')) ?? name);
            return (in flow) => AnyMatches(names, flow.Record.ServerName);
        }

        return field.Split('.', 2) switch
        {
            ["app"] => (in flow) => AnyMatches(patterns, flow.Record.Application),
            ["label", var name] when hasLabels && FlowLabels.IsName(name) =>
                (in flow) => AnyMatches(patterns, flow.Record.Labels?[name]),
            _ => null,
        };
    }

    private static bool AnyMatches(string[] patterns, string? text)
    {
        for (var index = 0; text is not null && index < patterns.Length; index++)
        {
            if (Glob.Matches(patterns[index], text, GlobOptions.IgnoreCase | GlobOptions.LiteralBackslash))
            {
                return true;
            }
        }

        return false;
    }

    private static FlowTest? OnNumbers(string field, string[] values)
    {
        var networks = field is "src" or "dst" or "net" or "exporter" ? Array.ConvertAll(values, Network.Parse) : [];
        var ranges = field switch
        {
            "sport" or "dport" or "port" => Array.ConvertAll(values, value => ParseRange(value, "a port", ushort.MaxValue)),
            "icmp-type" or "icmp-code" => Array.ConvertAll(values, value => ParseRange(value, "a number", byte.MaxValue)),
            "in" or "out" => Array.ConvertAll(values, value => ParseRange(value, "an interface number", uint.MaxValue)),
            "proto" => Array.ConvertAll(values, value => Protocols.NumberOf(value) is { } number
                ? (number, number)
                : ParseRange(value, "a protocol's name or a number", byte.MaxValue)),
            _ => [],
        };
        return field switch
        {
            "src" => (in flow) => Network.AnyHolds(networks, flow.Source),
            "dst" => (in flow) => Network.AnyHolds(networks, flow.Destination),
            "net" => (in flow) => Network.AnyHolds(networks, flow.Source) || Network.AnyHolds(networks, flow.Destination),
            "exporter" => (in flow) => Network.AnyHolds(networks, flow.Exporter),
            "proto" => (in flow) => AnyHolds(ranges, flow.Protocol),
            "sport" => (in flow) => HasPorts(flow) && AnyHolds(ranges, flow.SourcePort),
            "dport" => (in flow) => HasPorts(flow) && AnyHolds(ranges, flow.DestinationPort),
            "port" => (in flow) =>
                HasPorts(flow) && (AnyHolds(ranges, flow.SourcePort) || AnyHolds(ranges, flow.DestinationPort)),
            "icmp-type" => (in flow) => flow.IsIcmp && AnyHolds(ranges, (uint)flow.Icmp >> 8),
            "icmp-code" => (in flow) => flow.IsIcmp && AnyHolds(ranges, (byte)flow.Icmp),
            "in" => (in flow) => AnyHolds(ranges, flow.InInterface),
            "out" => (in flow) => AnyHolds(ranges, flow.OutInterface),
            _ => null,
        };
    }

    // A record may have ports but no protocol, as when a rule kept only those.
    private static bool HasPorts(in OneWayFlow flow) =>
        flow.HasPorts || (flow.Protocol == 0 && (flow.SourcePort | flow.DestinationPort) != 0);

    private static (uint First, uint Last) ParseRange(string text, string what, uint highest)
    {
        var ends = text.Split('-', 2);
        return WholeNumber.Parse(ends[0], 0u, highest) is { } first && WholeNumber.Parse(ends[^1], first, highest) is { } last
            ? (first, last)
            : throw new ProbeException($"'{text}' is not {what} from 0 to {highest}, or a rising range of them");
    }

    private static bool AnyHolds((uint First, uint Last)[] ranges, uint value)
    {
        foreach (var (first, last) in ranges)
        {
            if (value >= first && value <= last)
            {
                return true;
            }
        }

        return false;
    }
}
