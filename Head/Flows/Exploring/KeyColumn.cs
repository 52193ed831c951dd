using Argus.Head.Flows.Filtering;
using Argus.Head.Flows.Model;

namespace Argus.Head.Flows.Exploring;

/// <summary>One word of the by parameter: "dport", "src/24".</summary>
internal sealed record KeyColumn(string Word, string Label, FlowKey Key)
{
    private const int MostKeys = 8;
    private const int UsualV6Prefix = 64;

    public static IReadOnlyList<KeyColumn> All { get; } =
    [
        new("src", "Source", new(FlowField.Source)),
        new("dst", "Destination", new(FlowField.Destination)),
        new("sport", "Source port", new(FlowField.SourcePort)),
        new("dport", "Destination port", new(FlowField.DestinationPort)),
        new("proto", "Protocol", new(FlowField.Protocol)),
        new("app", "Application", new(FlowField.Application)),
        new("server_name", "Server name", new(FlowField.ServerName)),
        new("src-as", "Source AS", new(FlowField.SourceAs)),
        new("dst-as", "Destination AS", new(FlowField.DestinationAs)),
        new("src-country", "Source country", new(FlowField.SourceCountry)),
        new("dst-country", "Destination country", new(FlowField.DestinationCountry)),
        new("exporter", "Exporter", new(FlowField.Exporter)),
        new("in-if", "In interface", new(FlowField.InInterface)),
        new("out-if", "Out interface", new(FlowField.OutInterface)),
        new("next-hop", "Next hop", new(FlowField.NextHop)),
        new("nat-src", "NAT source", new(FlowField.NatSource)),
        new("nat-dst", "NAT destination", new(FlowField.NatDestination)),
        new("vlan", "VLAN", new(FlowField.Vlan)),
        new("tos", "ToS", new(FlowField.Tos)),
        new("icmp-type", "ICMP type", new(FlowField.IcmpType)),
        new("icmp-code", "ICMP code", new(FlowField.IcmpCode)),
        new("direction", "Direction", new(FlowField.Direction)),
        new("event", "Firewall event", new(FlowField.Event)),
        new("ingress-acl", "Ingress ACL", new(FlowField.IngressAcl)),
        new("egress-acl", "Egress ACL", new(FlowField.EgressAcl)),
        new("user", "User", new(FlowField.User)),
        new("collector", "Collector", new(FlowField.Collector)),
    ];

    public static string Syntax =>
        $"some of {string.Join(", ", All.Select(column => column.Word))}, a label such as label.team, "
        + "or a network such as src/24";

    public bool IsAddress => Key.Field <= FlowField.NatDestination;

    public static KeyColumn Of(FlowField field) => All.First(column => column.Key.Field == field);

    public static KeyColumn OfLabel(string name) =>
        new(FilterKeyword.LabelPrefix + name, $"Label {name}", new(FlowField.Labels, Label: name));

    /// <param name="lists">Each is words with commas between them.</param>
    /// <exception cref="RequestException">A word is no key, or there are too many.</exception>
    public static IReadOnlyList<KeyColumn> ParseAll(IEnumerable<string> lists)
    {
        var words = string.Join(',', lists).Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        List<KeyColumn> columns = [.. words.Select(Parse).DistinctBy(column => column.Key)];
        return columns.Count <= MostKeys
            ? columns
            : throw RequestException.Invalid($"by names {columns.Count} keys, but may name {MostKeys}.").At("by");
    }

    private static KeyColumn Parse(string word)
    {
        if (FilterKeyword.LabelIn(word.ToLowerInvariant()) is { } label)
        {
            return OfLabel(label);
        }

        var parts = word.Split('/');
        var name = parts[0].Replace('_', '-').ToLowerInvariant() switch
        {
            "application" => "app",
            "server-name" => "server_name",
            "protocol" => "proto",
            var other => other,
        };
        var column = All.FirstOrDefault(each => each.Word == name) ?? throw RequestException.Invalid("by", word, Syntax);
        if (parts.Length == 1)
        {
            return column;
        }

        return column.IsAddress && parts.Length <= 3 && Length(parts[1], 32) is { } v4
            && (parts.Length == 2 ? UsualV6Prefix : Length(parts[2], 128)) is { } v6
            ? new($"{name}/{v4}{(v6 == UsualV6Prefix ? "" : $"/{v6}")}", $"{column.Label} /{v4}", new(column.Key.Field, v4, v6))
            : throw RequestException.Invalid("by", word,
                "an address with a length up to 32 for IPv4, and perhaps one up to 128 for IPv6: src/24 or dst/16/48");
    }

    private static int? Length(string text, int most) => WholeNumber.Parse(text, 0, most);
}
