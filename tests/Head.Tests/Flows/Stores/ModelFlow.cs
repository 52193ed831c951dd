using System.Text.RegularExpressions;
using Argus.Eye.Contracts.Flows;
using Argus.Head.Flows.Model;
using OneWayFlow = Argus.Eye.Flows.Matching.OneWayFlow;

namespace Argus.Head.Tests.Flows.Stores;

/// <summary>One direction of a record, counted as the Eye counts it.</summary>
internal sealed record ModelFlow(StoredFlow Stored, bool IsReverse)
{
    private readonly FlowRecord _record = Mended(Stored).Record;

    private OneWayFlow Way => new(_record, IsReverse);

    public long Start => _record.Start;

    public long End => _record.End;

    public ulong Bytes => _record.IsRepeat ? 0 : Way.Bytes;

    public ulong Packets => _record.IsRepeat ? 0 : Way.Packets;

    public ulong Flows => Math.Max(_record.MergedFlows, 1);

    public object this[FlowField field] => field switch
    {
        FlowField.Source => Way.Source,
        FlowField.Destination => Way.Destination,
        FlowField.Exporter => Way.Exporter,
        FlowField.NextHop => _record.NextHop,
        FlowField.NatSource => IsReverse ? _record.NatDestination : _record.NatSource,
        FlowField.NatDestination => IsReverse ? _record.NatSource : _record.NatDestination,
        FlowField.SourcePort => (ulong)Way.SourcePort,
        FlowField.DestinationPort => (ulong)Way.DestinationPort,
        FlowField.Protocol => (ulong)Way.Protocol,
        FlowField.SourceAs => (ulong)(IsReverse ? _record.DestinationAs : _record.SourceAs),
        FlowField.DestinationAs => (ulong)(IsReverse ? _record.SourceAs : _record.DestinationAs),
        FlowField.InInterface => (ulong)Way.InInterface,
        FlowField.OutInterface => (ulong)Way.OutInterface,
        FlowField.Event => (ulong)_record.Event,
        FlowField.TcpFlags => (ulong)(IsReverse && _record.ReverseTcpFlags != 0 ? _record.ReverseTcpFlags : _record.TcpFlags),
        FlowField.Tos => (ulong)_record.Tos,
        FlowField.Vlan => (ulong)_record.Vlan,
        FlowField.IcmpType => Way.IsIcmp ? (ulong)Way.Icmp >> 8 : FieldValues.NoIcmp,
        FlowField.IcmpCode => Way.IsIcmp ? (ulong)Way.Icmp % 256 : FieldValues.NoIcmp,
        FlowField.Direction => _record.Direction == ObservedAt.Unknown ? FieldValues.NoDirection : (ulong)_record.Direction - 1,
        FlowField.Bytes => Bytes,
        FlowField.Packets => Packets,
        FlowField.DurationMilliseconds => (ulong)(End - Start),
        FlowField.SourceCountry => IsReverse ? Stored.DestinationCountry : Stored.SourceCountry,
        FlowField.DestinationCountry => IsReverse ? Stored.SourceCountry : Stored.DestinationCountry,
        FlowField.Application => _record.Application ?? "",
        FlowField.Collector => Stored.Collector,
        FlowField.IngressAcl => _record.IngressAcl == default ? "" : _record.IngressAcl.ToString(),
        FlowField.EgressAcl => _record.EgressAcl == default ? "" : _record.EgressAcl.ToString(),
        FlowField.User => _record.User ?? "",
        FlowField.ServerName => _record.ServerName ?? "",
        FlowField.Labels => _record.Labels?.Json ?? "",
        _ => throw new ArgumentOutOfRangeException(nameof(field)),
    };

    public static IEnumerable<ModelFlow> Of(StoredFlow flow) =>
        flow.Record is { IsRepeat: false } and ({ ReverseBytes: > 0 } or { ReversePackets: > 0 })
            ? [new(flow, false), new(flow, true)]
            : [new(flow, false)];

    public static StoredFlow Mended(StoredFlow flow)
    {
        Ports.Normalize(ref flow.Record);
        return flow;
    }

    /// <summary>Labels are equal only as JSON.</summary>
    public static (StoredFlow, string?) Comparable(StoredFlow flow) =>
        (flow with { Record = flow.Record with { Labels = null } }, flow.Record.Labels?.Json);

    public static int Compare(object one, object other) => (one, other) switch
    {
        (FlowAddress left, FlowAddress right) => (left.High, left.Low).CompareTo((right.High, right.Low)),
        (string left, string right) => string.CompareOrdinal(left, right),
        _ => ((ulong)one).CompareTo((ulong)other),
    };

    public object[] Key(IEnumerable<FlowKey> by) =>
    [
        .. by.Select(key => this[key.Field] is FlowAddress address
            ? address.Masked(address.IsV4 ? key.V4Prefix : key.V6Prefix)
            : Value(key.Field, key.Label)),
    ];

    public bool IsIn(FlowScope scope) => End >= scope.From && Start < scope.To && Passes(scope.Filter);

    private object Value(FlowField field, string? label) => label is null ? this[field] : _record.Labels?[label] ?? "";

    private bool Passes(FlowFilter filter) => filter switch
    {
        FlowFilter.AllOf all => all.Parts.All(Passes),
        FlowFilter.AnyOf any => any.Parts.Any(Passes),
        FlowFilter.Not not => !Passes(not.Part),
        FlowFilter.AddressRange range =>
            Compare(this[range.Field], range.First) >= 0 && Compare(this[range.Field], range.Last) <= 0,
        FlowFilter.NumberRange { Field: FlowField.SourcePort or FlowField.DestinationPort, Most: > 0 }
            when !Way.HasPorts => false,
        FlowFilter.NumberRange range => (ulong)this[range.Field] >= range.Least && (ulong)this[range.Field] <= range.Most,
        FlowFilter.HasBits has => ((ulong)this[has.Field] & has.Bits) == has.Bits,
        FlowFilter.TextIs text => (string)Value(text.Field, text.Label) == text.Text,
        FlowFilter.TextLike like => Value(like.Field, like.Label) is string { Length: > 0 } text
            && Regex.IsMatch(text, $"^{string.Join(".*", like.Parts.Select(Regex.Escape))}$"),
        _ => throw new ArgumentOutOfRangeException(nameof(filter)),
    };
}
