using System.Text.Json;
using Argus.Eye.Contracts.Batches;
using Argus.Eye.Contracts.Flows;
using Argus.Head.Flows.Model;

namespace Argus.Head.Flows.Sql;

internal delegate T ColumnValue<out T>(in StoredFlow flow);

/// <summary>A column of the records, and how to fill it: from <paramref name="Text"/> if its type is Text.</summary>
/// <param name="Number">Of an Int64 or a Float64 it gives the bits.</param>
internal sealed record RecordColumn(
    string Name, SqlType Type, ColumnValue<ulong>? Number = null, ColumnValue<string?>? Text = null)
{
    /// <summary>Set if version 1 of the stores lacked the column. See <see cref="FormerElements"/>.</summary>
    public ExtraField? Extra { get; init; }
}

/// <summary>The table of records, which is the same in both stores: <see cref="Serial"/>, then <see cref="All"/>.</summary>
internal static class RecordColumns
{
    /// <summary>
    /// A UInt64 that orders records which end together: <see cref="FirstSerial"/> plus the record's place in its batch.
    /// </summary>
    public const string Serial = "serial";

    /// <summary>The most that one direction counts for, so that no exporter can overflow a sum.</summary>
    public const long MaxCount = 1L << 50;

    /// <summary>The column export_format holds the format, plus this many times <see cref="ObservedAt"/>.</summary>
    public const int DirectionFactor = 16;

    public static IReadOnlyList<RecordColumn> All { get; } =
    [
        new("start_ms", SqlType.Int64, (in f) => (ulong)f.Record.Start),
        new("end_ms", SqlType.Int64, (in f) => (ulong)f.Record.End),
        new("src_hi", SqlType.UInt64, (in f) => f.Record.Source.High),
        new("src_lo", SqlType.UInt64, (in f) => f.Record.Source.Low),
        new("dst_hi", SqlType.UInt64, (in f) => f.Record.Destination.High),
        new("dst_lo", SqlType.UInt64, (in f) => f.Record.Destination.Low),
        new("src_port", SqlType.UInt16, (in f) => f.Record.SourcePort),
        new("dst_port", SqlType.UInt16, (in f) => f.Record.DestinationPort),
        new("protocol", SqlType.UInt8, (in f) => f.Record.Protocol),
        new("bytes", SqlType.UInt64, (in f) => f.Record.Bytes),
        new("packets", SqlType.UInt64, (in f) => f.Record.Packets),
        new("reverse_bytes", SqlType.UInt64, (in f) => f.Record.ReverseBytes),
        new("reverse_packets", SqlType.UInt64, (in f) => f.Record.ReversePackets),
        new("sampling", SqlType.Float64, (in f) =>
            BitConverter.DoubleToUInt64Bits(double.IsFinite(f.Record.Sampling) ? f.Record.Sampling : 1)),
        new("is_repeat", SqlType.UInt8, (in f) => FlowWords.Repeats(f.Record)),
        new("exporter_hi", SqlType.UInt64, (in f) => f.Record.Exporter.High),
        new("exporter_lo", SqlType.UInt64, (in f) => f.Record.Exporter.Low),
        new("in_interface", SqlType.UInt32, (in f) => f.Record.InInterface),
        new("out_interface", SqlType.UInt32, (in f) => f.Record.OutInterface),
        new("src_as", SqlType.UInt32, (in f) => f.Record.SourceAs),
        new("dst_as", SqlType.UInt32, (in f) => f.Record.DestinationAs),
        new("event", SqlType.UInt8, (in f) => (ulong)f.Record.Event),
        new("event_detail", SqlType.UInt32, (in f) => f.Record.EventDetail),
        new("connection_id", SqlType.UInt64, (in f) => f.Record.ConnectionId),
        new("export_format", SqlType.UInt8, (in f) => (ulong)f.Record.Format + (DirectionFactor * (ulong)f.Record.Direction)),
        new("export_domain", SqlType.UInt32, (in f) => f.Record.Domain),
        new("tcp_flags", SqlType.UInt16, (in f) => f.Record.TcpFlags),
        new("tos", SqlType.UInt8, (in f) => f.Record.Tos),
        new("icmp", SqlType.UInt16, (in f) => f.Record.Icmp),
        new("vlan", SqlType.UInt16, (in f) => f.Record.Vlan),
        new("next_hop_hi", SqlType.UInt64, (in f) => f.Record.NextHop.High),
        new("next_hop_lo", SqlType.UInt64, (in f) => f.Record.NextHop.Low),
        new("nat_src_hi", SqlType.UInt64, (in f) => f.Record.NatSource.High),
        new("nat_src_lo", SqlType.UInt64, (in f) => f.Record.NatSource.Low),
        new("nat_dst_hi", SqlType.UInt64, (in f) => f.Record.NatDestination.High),
        new("nat_dst_lo", SqlType.UInt64, (in f) => f.Record.NatDestination.Low),
        new("nat_src_port", SqlType.UInt16, (in f) => f.Record.NatSourcePort),
        new("nat_dst_port", SqlType.UInt16, (in f) => f.Record.NatDestinationPort),
        new("application_engine", SqlType.UInt8, (in f) => f.Record.ApplicationId.Engine),
        new("application_selector", SqlType.UInt64, (in f) => f.Record.ApplicationId.Selector),
        new("application", SqlType.Text, Text: (in f) => f.Record.Application),
        new("ingress_acl", SqlType.Text, Text: (in f) => TextOf(f.Record.IngressAcl)),
        new("egress_acl", SqlType.Text, Text: (in f) => TextOf(f.Record.EgressAcl)),
        new("user_name", SqlType.Text, Text: (in f) => f.Record.User),
        new("collector", SqlType.Text, Text: (in f) => f.Collector),
        new("src_country", SqlType.Text, Text: (in f) => f.SourceCountry),
        new("dst_country", SqlType.Text, Text: (in f) => f.DestinationCountry),
        new("elements", SqlType.Text, Text: (in f) => f.Elements),

        // Where one of these is the same throughout a block, a query skips the work that it stands for.
        new("is_biflow", SqlType.UInt8, (in f) =>
            !f.Record.IsRepeat && (f.Record.ReverseBytes | f.Record.ReversePackets) != 0 ? 1u : 0),
        new("is_plain", SqlType.UInt8, (in f) => IsPlain(f) ? 1u : 0),

        new("server_name", SqlType.Text, Text: (in f) => f.Record.ServerName) { Extra = ExtraField.ServerName },
        new("labels", SqlType.Text, Text: (in f) => f.Record.Labels?.Json) { Extra = ExtraField.Labels },
        new("merged_flows", SqlType.UInt32, (in f) => f.Record.MergedFlows) { Extra = ExtraField.MergedFlows },
        new("rtt_us", SqlType.UInt32, (in f) => f.Record.RoundTripMicroseconds) { Extra = ExtraField.RoundTrip },
        new("retransmissions", SqlType.UInt32, (in f) => f.Record.Retransmissions) { Extra = ExtraField.Retransmissions },
        new("reverse_tcp_flags", SqlType.UInt16, (in f) => f.Record.ReverseTcpFlags) { Extra = ExtraField.ReverseTcpFlags },
    ];

    private static Dictionary<string, int> Positions { get; } =
        All.Index().ToDictionary(each => each.Item.Name, each => each.Index);

    public static ulong FirstSerial(Guid batch) =>
        BitConverter.ToUInt64(System.Security.Cryptography.SHA256.HashData(batch.ToByteArray())) >> 1;

    public static SqlType TypeOf(string name) => All[Positions[name]].Type;

    public static bool IsSinceVersion2(string name) => Positions.TryGetValue(name, out var at) && All[at].Extra is not null;

    /// <param name="row">The values of <see cref="All"/>, as a session gives them.</param>
    public static StoredFlow Read(object[] row)
    {
        T Get<T>(string name) => (T)row[Positions[name]];
        ulong Number(string name) => Get<ulong>(name);
        FlowAddress Address(string name) => new(Number(name + "_hi"), Number(name + "_lo"));

        var record = new FlowRecord
        {
            Start = Get<long>("start_ms"),
            End = Get<long>("end_ms"),
            Source = Address("src"),
            Destination = Address("dst"),
            SourcePort = (ushort)Number("src_port"),
            DestinationPort = (ushort)Number("dst_port"),
            Protocol = (byte)Number("protocol"),
            Bytes = Number("bytes"),
            Packets = Number("packets"),
            ReverseBytes = Number("reverse_bytes"),
            ReversePackets = Number("reverse_packets"),
            Sampling = Get<double>("sampling"),
            IsRepeat = (Number("is_repeat") & 1) == 1,
            Twin = (Twin)(Number("is_repeat") >> 1),
            Exporter = Address("exporter"),
            InInterface = (uint)Number("in_interface"),
            OutInterface = (uint)Number("out_interface"),
            SourceAs = (uint)Number("src_as"),
            DestinationAs = (uint)Number("dst_as"),
            Event = (FirewallEvent)Number("event"),
            EventDetail = (uint)Number("event_detail"),
            ConnectionId = Number("connection_id"),
            Format = (FlowFormat)(Number("export_format") % DirectionFactor),
            Direction = (ObservedAt)(Number("export_format") / DirectionFactor),
            Domain = (uint)Number("export_domain"),
            TcpFlags = (ushort)Number("tcp_flags"),
            Tos = (byte)Number("tos"),
            Icmp = (ushort)Number("icmp"),
            Vlan = (ushort)Number("vlan"),
            NextHop = Address("next_hop"),
            NatSource = Address("nat_src"),
            NatDestination = Address("nat_dst"),
            NatSourcePort = (ushort)Number("nat_src_port"),
            NatDestinationPort = (ushort)Number("nat_dst_port"),
            ApplicationId = new((byte)Number("application_engine"), Number("application_selector")),
            Application = Get<string>("application").NullIfEmpty(),
            IngressAcl = AclOf(Get<string>("ingress_acl")),
            EgressAcl = AclOf(Get<string>("egress_acl")),
            User = Get<string>("user_name").NullIfEmpty(),
            ServerName = Get<string>("server_name").NullIfEmpty(),
            Labels = LabelsOf(Get<string>("labels")),
            MergedFlows = (uint)Number("merged_flows"),
            RoundTripMicroseconds = (uint)Number("rtt_us"),
            Retransmissions = (uint)Number("retransmissions"),
            ReverseTcpFlags = (ushort)Number("reverse_tcp_flags"),
        };
        Ports.Normalize(ref record);
        return new(
            record, Get<string>("collector"), Get<string>("src_country"), Get<string>("dst_country"),
            FormerElements.Without(Get<string>("elements")));
    }

    /// <summary>Whether the counters count as they stand.</summary>
    private static bool IsPlain(in StoredFlow flow) =>
        !flow.Record.IsRepeat && flow.Record.Twin == Twin.None && flow.Record.Sampling <= 1
        && (flow.Record.Bytes | flow.Record.Packets | flow.Record.ReverseBytes | flow.Record.ReversePackets) < MaxCount;

    // A Head of 0.1.0 stored labels unchecked, and one record's fault must not hide a page of them.
    private static FlowLabels? LabelsOf(string json)
    {
        try
        {
            return json is "" ? null : FlowLabels.From(JsonElement.Parse(json));
        }
        catch (Exception error) when (error is JsonException or FormatException)
        {
            return null;
        }
    }

    private static string? TextOf(AclId acl) => acl == default ? null : acl.ToString();

    private static AclId AclOf(string text) =>
        text.Split('-', StringSplitOptions.RemoveEmptyEntries)
            .Select(part => uint.Parse(part, NumberStyles.HexNumber, CultureInfo.InvariantCulture))
            .ToList() is [var list, var entry, var extended]
            ? new(list, entry, extended)
            : default;
}
