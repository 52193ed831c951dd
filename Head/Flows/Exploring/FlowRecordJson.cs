using System.ComponentModel;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Argus.Eye.Contracts.Flows;
using Argus.Head.Flows.Model;

namespace Argus.Head.Flows.Exploring;

/// <summary>All that is stored of a flow. Counters are as exported, and what was not exported is 0 or null.</summary>
internal sealed record FlowRecordJson(
    [Description("ISO 8601 in UTC, to the millisecond.")] string Start,
    string End,
    string? Src,
    int Sport,
    string? Dst,
    int Dport,
    int Proto,
    [Description("As exported. Multiply the four counters by sampling.")] ulong Bytes,
    ulong Packets,
    ulong ReverseBytes,
    ulong ReversePackets,
    double Sampling,
    [Description("Other records carry the same traffic, so totals leave this one's counters out.")] bool Repeat,
    string Exporter,
    string Collector,
    string Format,
    long Domain,
    long InIf,
    long OutIf,
    long SrcAs,
    long DstAs,
    string? SrcCountry,
    string? DstCountry,
    string? NextHop,
    int Vlan,
    int Tos,
    int TcpFlags,
    int IcmpType,
    int IcmpCode,
    string? ApplicationId,
    string? Application,
    string? Event,
    long EventDetail,
    ulong ConnectionId,
    string? NatSrc,
    int NatSport,
    string? NatDst,
    int NatDport,
    string? IngressAcl,
    string? EgressAcl,
    string? User,
    [Description("The elements that the probe's --element options name.")] JsonNode? Elements,
    [Description("Where the exporter metered the flow: ingress or egress.")] string? Direction,
    [Description("The same as application, under the name that filters and keys have for it.")] string? App,
    [property: JsonPropertyName("server_name")][Description("The name that the client asked for.")] string? ServerName,
    [Description("What a hook said of the flow, as an object of texts.")] JsonNode? Labels,
    [Description("How many records an aggregation rule merged into this one, or 1.")] long Flows,
    [Description("The round-trip time of the TCP handshake.")] long RttMicroseconds,
    long Retransmissions,
    int ReverseTcpFlags)
{
    /// <summary>Both directions, corrected for sampling.</summary>
    internal double TotalBytes => Math.Round(((double)Bytes + ReverseBytes) * Sampling);

    internal double TotalPackets => Math.Round(((double)Packets + ReversePackets) * Sampling);

    public static FlowRecordJson Of(StoredFlow stored)
    {
        var flow = stored.Record;
        return new(
            Time(flow.Start), Time(flow.End),
            Known(flow.Source), flow.SourcePort, Known(flow.Destination), flow.DestinationPort, flow.Protocol,
            flow.Bytes, flow.Packets, flow.ReverseBytes, flow.ReversePackets, flow.Sampling,
            flow.IsRepeat || flow.Twin != Twin.None,
            $"{flow.Exporter}", stored.Collector, $"{flow.Format}".ToLowerInvariant(), flow.Domain,
            flow.InInterface, flow.OutInterface, flow.SourceAs, flow.DestinationAs,
            stored.SourceCountry.NullIfEmpty(), stored.DestinationCountry.NullIfEmpty(), Known(flow.NextHop),
            flow.Vlan, flow.Tos, flow.TcpFlags, flow.Icmp >> 8, flow.Icmp & 0xFF,
            Known(flow.ApplicationId), flow.Application.NullIfEmpty(),
            flow.Event == FirewallEvent.None ? null : flow.Event.Word(), flow.EventDetail, flow.ConnectionId,
            Known(flow.NatSource), flow.NatSourcePort, Known(flow.NatDestination), flow.NatDestinationPort,
            Known(flow.IngressAcl), Known(flow.EgressAcl), flow.User.NullIfEmpty(), ObjectOf(stored.Elements),
            flow.Direction == ObservedAt.Unknown ? null : flow.Direction.Word(),
            flow.Application.NullIfEmpty(), flow.ServerName.NullIfEmpty(), ObjectOf(flow.Labels?.Json),
            Math.Max(flow.MergedFlows, 1), flow.RoundTripMicroseconds, flow.Retransmissions, flow.ReverseTcpFlags);
    }

    public static string Time(long milliseconds) =>
        DateTimeOffset.FromUnixTimeMilliseconds(milliseconds)
            .ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture);

    public static string? Known<T>(T value)
        where T : struct, IEquatable<T> => value.Equals(default) ? null : value.ToString();

    // An Eye writes this text, and one record's fault must not hide a page of them.
    private static JsonNode? ObjectOf(string? json)
    {
        try
        {
            return json is [_, ..] ? JsonNode.Parse(json, documentOptions: new() { AllowDuplicateProperties = false }) : null;
        }
        catch (System.Text.Json.JsonException)
        {
            return json;
        }
    }
}
