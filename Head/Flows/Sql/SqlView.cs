using Argus.Eye.Contracts.Flows;
using Argus.Head.Flows.Model;
using static Argus.Head.Flows.Sql.SqlText;

namespace Argus.Head.Flows.Sql;

internal enum FlowSide
{
    Forward,
    Reverse,
    RolledUp,
}

/// <summary>A table seen as one-way flows that are corrected for sampling. A query adds up to three of these.</summary>
/// <param name="isPlain">Sees only records that need no correction, and so sums their counters as they stand.</param>
/// <param name="asked">
/// The query's keys, and the direction if its filter names that. With the direction, a <see cref="Twin"/> is a flow like any
/// other, as it is with null. Otherwise it counts only where the counted record cannot, for want of an interface.
/// </param>
/// <param name="asCounted">Sees a twin with the interfaces of the record that counted.</param>
internal sealed class SqlView(
    ISqlDialect sql, FlowSide side, bool isPlain = false, IReadOnlyCollection<FlowField>? asked = null, bool asCounted = false)
{
    public const string IsNoTwin = "is_repeat < 2";

    public static IReadOnlyList<FlowField> Interfaces { get; } = [FlowField.InInterface, FlowField.OutInterface];

    public FlowSide Side => side;

    public string Table => side == FlowSide.RolledUp ? sql.RollUps : sql.Records;

    /// <summary>The rows that have this side.</summary>
    public string Rows => RowsFor(null);

    /// <summary>0 for a row that is no twin, and else its is_repeat as seen from this side.</summary>
    public string TwinMarks => If(
        $"{Marks} < 2",
        "0",
        $"2 + {If(Adds(FlowField.InInterface), "4", "0")} + {If(Adds(FlowField.OutInterface), "8", "0")}");

    public string Bytes => Counted("bytes");

    public string Packets => Counted("packets");

    // With greatest(), a ranking takes DuckDB four times as long.
    public string Flows => side == FlowSide.RolledUp
        ? "total_flows"
        : If("merged_flows = 0", sql.Literal(1L), sql.Cast("merged_flows", SqlType.Int64));

    private bool HidesTwins => !isPlain && asked?.Contains(FlowField.Direction) == false;

    private string Marks => side == FlowSide.RolledUp ? "is_rest" : "is_repeat";

    public static bool IsAddress(FlowField field) => field <= FlowField.NatDestination;

    public static bool IsText(FlowField field) => field >= FlowField.SourceCountry;

    /// <summary>The high and low halves of an address, or the one expression of another field.</summary>
    public string[] Columns(FlowField field) =>
        IsAddress(field) ? [Column(field) + "_hi", Column(field) + "_lo"] : [Column(field)];

    public string Column(FlowField field) => field switch
    {
        FlowField.Source => Near("src", "dst"),
        FlowField.Destination => Near("dst", "src"),
        FlowField.Exporter => "exporter",
        FlowField.NextHop => "next_hop",
        FlowField.NatSource => Near("nat_src", "nat_dst"),
        FlowField.NatDestination => Near("nat_dst", "nat_src"),
        FlowField.SourcePort or FlowField.DestinationPort => PortsSql.Port(StoredPort(field)),
        FlowField.Protocol => "protocol",
        FlowField.SourceAs => Near("src_as", "dst_as"),
        FlowField.DestinationAs => Near("dst_as", "src_as"),
        FlowField.InInterface => Interface(field, Near("in_interface", "out_interface")),
        FlowField.OutInterface => Interface(field, Near("out_interface", "in_interface")),
        FlowField.Event => "event",

        // An exporter that gives only one set of flags gives them for both directions.
        FlowField.TcpFlags => Near("tcp_flags", If("reverse_tcp_flags = 0", "tcp_flags", "reverse_tcp_flags")),
        FlowField.Tos => "tos",
        FlowField.Vlan => "vlan",
        FlowField.IcmpType => PortsSql.IcmpType(sql),
        FlowField.IcmpCode => PortsSql.IcmpCode(sql),
        FlowField.Direction => If(
            $"export_format < {RecordColumns.DirectionFactor}",
            $"{FieldValues.NoDirection}",
            $"{sql.Quotient("export_format", $"{RecordColumns.DirectionFactor}")} - 1"),
        FlowField.Bytes => sql.Cast(Bytes, SqlType.UInt64),
        FlowField.Packets => sql.Cast(Packets, SqlType.UInt64),
        FlowField.DurationMilliseconds =>
            sql.Cast(Capped($"greatest({Real("end_ms")} - {Real("start_ms")}, {Real("0")})"), SqlType.UInt64),
        FlowField.SourceCountry => Near("src_country", "dst_country"),
        FlowField.DestinationCountry => Near("dst_country", "src_country"),
        FlowField.Application => "application",
        FlowField.Collector => CollectorSql.Column,
        FlowField.IngressAcl => "ingress_acl",
        FlowField.EgressAcl => "egress_acl",
        FlowField.User => "user_name",
        FlowField.ServerName => "server_name",
        FlowField.Labels => "labels",
        _ => throw new ArgumentOutOfRangeException(nameof(field)),
    };

    /// <summary>A text field, or one label.</summary>
    public string Text(FlowField field, string? label) => label is null ? Column(field) : sql.Member(Column(field), label);

    /// <summary>It is a port only where <see cref="PortsSql.MayHavePorts"/>.</summary>
    public string StoredPort(FlowField field) =>
        field == FlowField.SourcePort ? Near("src_port", "dst_port") : Near("dst_port", "src_port");

    /// <summary>The rows of this side that overlap a scope's span and pass its filter.</summary>
    public string Within(FlowScope scope) => All(Span(sql, scope), Passing(scope.Filter));

    public string Passing(FlowFilter filter) => All(
        RowsFor(filter),
        side == FlowSide.RolledUp && FilterSql.FieldsOf(filter).Any(RollUpSql.IsDetail) ? "is_rest = 0" : Always,
        FilterSql.Of(sql, this, filter));

    public static string Span(ISqlDialect sql, FlowScope scope) =>
        $"end_ms >= {sql.Literal(scope.From)} AND start_ms < {sql.Literal(scope.To)}";

    private string Near(string forward, string reverse) => side == FlowSide.Reverse ? reverse : forward;

    private string RowsFor(FlowFilter? filter) => All(
        side == FlowSide.Reverse ? "is_biflow = 1" : Always,
        isPlain ? "is_plain = 1" : Always,
        HidesTwins ? CountedOnce(filter) : Always);

    private string CountedOnce(FlowFilter? filter)
    {
        List<string> counts = [$"{Marks} < 2", .. Interfaces.Intersect(asked!).Select(Adds)];
        if (filter is not null && FilterSql.FieldsOf(filter).Any(Interfaces.Contains))
        {
            counts.Add($"(NOT ({FilterSql.Of(sql, new(sql, side, asCounted: true), filter)}))");
        }

        return Any(counts);
    }

    private string Adds(FlowField field)
    {
        var flag = field == FlowField.InInterface == (side != FlowSide.Reverse) ? Twin.AddsInInterface : Twin.AddsOutInterface;
        return $"{sql.BitAnd(Marks, $"{(int)flag << 1}")} != 0";
    }

    private string Interface(FlowField field, string column) => asCounted ? If(Adds(field), "0", column) : column;

    private string Real(string number) => sql.Cast(number, SqlType.Float64);

    private string Capped(string real) => sql.Rounded($"least({real}, {Real(sql.Literal(RecordColumns.MaxCount))})");

    private string Counted(string counter)
    {
        if (side == FlowSide.RolledUp)
        {
            return "total_" + counter;
        }

        var raw = Near(counter, "reverse_" + counter);
        var scaled = Capped($"{Real(raw)} * least(greatest(sampling, {Real("1")}), {Real(sql.Literal(RecordColumns.MaxCount))})");
        var plain = sql.Cast(raw, SqlType.Int64);
        return isPlain ? plain : If("is_plain = 1", plain, If("is_repeat = 1", sql.Literal(0L), scaled));
    }
}
