using Argus.Eye.Contracts.Flows;
using Argus.Head.Flows.Model;

namespace Argus.Head.Flows.Filtering;

/// <summary>The condition that a value sets, for whichever field it is about.</summary>
internal delegate FlowFilter Condition(FlowField field);

/// <summary>A keyword that takes a value, such as <c>port</c>.</summary>
/// <param name="Names">The first is the one that is printed.</param>
/// <param name="First">The field of the source or the way in, or the only one.</param>
/// <param name="Second">The field of the destination or the way out.</param>
internal sealed record FilterKeyword(string[] Names, IValueSyntax Values, FlowField First, FlowField? Second = null)
{
    /// <summary>What comes before a label's name, in a filter and as a key.</summary>
    public const string LabelPrefix = "label.";

    public static FilterKeyword Host { get; } = new(["ip", "host"], AddressSyntax.Hosts, FlowField.Source, FlowField.Destination);

    public static IReadOnlyList<FilterKeyword> All { get; } =
    [
        Host,
        new(["net"], AddressSyntax.Networks, FlowField.Source, FlowField.Destination),
        new(["port", "portrange"], NumberSyntax.Ports, FlowField.SourcePort, FlowField.DestinationPort),
        new(["proto"], NumberSyntax.Protocol, FlowField.Protocol),
        new(["as"], NumberSyntax.AsNumbers, FlowField.SourceAs, FlowField.DestinationAs),
        new(["if", "interface"], NumberSyntax.Interfaces, FlowField.InInterface, FlowField.OutInterface) { IsInAndOut = true },
        new(["exporter", "router"], AddressSyntax.Hosts, FlowField.Exporter) { MayPrecedeIp = true },
        new(["nexthop", "next"], AddressSyntax.Hosts, FlowField.NextHop) { MayPrecedeIp = true },
        new(["xip", "nip"], AddressSyntax.Hosts, FlowField.NatSource, FlowField.NatDestination),
        new(["xnet"], AddressSyntax.Networks, FlowField.NatSource, FlowField.NatDestination),
        new(["event"], NumberSyntax.Events, FlowField.Event),
        new(["tcpflags"], NumberSyntax.UpTo(ushort.MaxValue), FlowField.TcpFlags),
        new(["tos"], NumberSyntax.UpTo(byte.MaxValue), FlowField.Tos),
        new(["vlan"], NumberSyntax.UpTo(ushort.MaxValue), FlowField.Vlan),
        new(["icmp-type"], NumberSyntax.UpTo(byte.MaxValue), FlowField.IcmpType),
        new(["icmp-code"], NumberSyntax.UpTo(byte.MaxValue), FlowField.IcmpCode),
        new(["flowdir", "direction"], NumberSyntax.Directions, FlowField.Direction),
        new(["bytes"], NumberSyntax.Amounts, FlowField.Bytes),
        new(["packets"], NumberSyntax.Amounts, FlowField.Packets),
        new(["duration"], NumberSyntax.Durations, FlowField.DurationMilliseconds),
        new(["country", "geo"], TextSyntax.Countries, FlowField.SourceCountry, FlowField.DestinationCountry),
        new(["app", "application"], TextSyntax.Applications, FlowField.Application),
        new(["server_name", "server-name"], TextSyntax.ServerNames, FlowField.ServerName),
        new(["collector"], TextSyntax.Names, FlowField.Collector),
        new(["acl"], TextSyntax.Acls, FlowField.IngressAcl, FlowField.EgressAcl) { IsInAndOut = true },
        new(["user"], TextSyntax.Names, FlowField.User),
    ];

    /// <summary>Its two sides are called in and out, not src and dst.</summary>
    public bool IsInAndOut { get; init; }

    /// <summary>As in nfdump's <c>router ip</c>.</summary>
    public bool MayPrecedeIp { get; init; }

    public static FilterKeyword? Named(string word) =>
        LabelIn(word) is { } label ? OfLabel(label) : All.FirstOrDefault(keyword => keyword.Names.Contains(word));

    public static FilterKeyword OfLabel(string name) => new([LabelPrefix + name], TextSyntax.OfLabel(name), FlowField.Labels);

    /// <summary>The name in a word such as <c>label.team</c>, or null.</summary>
    public static string? LabelIn(string word) =>
        word.StartsWith(LabelPrefix, StringComparison.Ordinal) && word[LabelPrefix.Length..] is var name
        && FlowLabels.IsName(name)
            ? name
            : null;
}
