using System.ComponentModel;
using System.Text.Json.Nodes;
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
    [Description("Where the exporter metered the flow: ingress or egress.")] string? Direction)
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
            Known(flow.IngressAcl), Known(flow.EgressAcl), flow.User.NullIfEmpty(), ElementsOf(stored.Elements),
            flow.Direction == ObservedAt.Unknown ? null : flow.Direction.Word());
    }

    public static string Time(long milliseconds) =>
        DateTimeOffset.FromUnixTimeMilliseconds(milliseconds)
            .ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture);

    public static string? Known<T>(T value)
        where T : struct, IEquatable<T> => value.Equals(default) ? null : value.ToString();

    // An Eye writes this text, and one record's fault must not hide a page of them.
    private static JsonNode? ElementsOf(string? json)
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
