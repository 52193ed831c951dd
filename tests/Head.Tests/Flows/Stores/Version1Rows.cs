using Argus.Head.Flows.Model;
using Argus.Head.Flows.Sql;
using static Argus.Head.Tests.Flows.Stores.SeededFlows;

namespace Argus.Head.Tests.Flows.Stores;

/// <summary>Rows for the tables of release 0.1.0, whose columns are written out here so that they cannot change.</summary>
/// <param name="RolledUp">Stands for three flows in the hour of <see cref="SeededFlows.Start"/>.</param>
internal sealed record Version1Rows(StoredFlow[] Records, StoredFlow RolledUp)
{
    public static string[] RecordNames { get; } = Words(
        """
        start_ms end_ms src_hi src_lo dst_hi dst_lo src_port dst_port protocol bytes packets reverse_bytes reverse_packets
        sampling is_repeat exporter_hi exporter_lo in_interface out_interface src_as dst_as event event_detail connection_id
        export_format export_domain tcp_flags tos icmp vlan next_hop_hi next_hop_lo nat_src_hi nat_src_lo nat_dst_hi nat_dst_lo
        nat_src_port nat_dst_port application_engine application_selector application ingress_acl egress_acl user_name collector
        src_country dst_country elements is_biflow is_plain
        """);

    /// <summary>Before is_rest and the three totals.</summary>
    public static string[] RollUpNames { get; } = Words(
        """
        start_ms end_ms exporter_hi exporter_lo in_interface out_interface protocol event collector src_hi src_lo dst_hi dst_lo
        src_port dst_port src_as dst_as src_country dst_country application
        """);

    /// <summary>A SELECT for each record, of its serial and its columns.</summary>
    public IEnumerable<string> SelectRecords(ISqlDialect sql) =>
        Records.Select((flow, serial) => Select([$"{serial}", .. Values(sql, RecordNames, flow)]));

    public string SelectRollUp(ISqlDialect sql) => Select(
    [
        .. Values(sql, RollUpNames, RolledUp with { Record = RolledUp.Record with { End = Start + Hour - 1 } }),
        "0", $"{RolledUp.Record.Bytes}", "3", "3",
    ]);

    private static string Select(IEnumerable<string> values) => $"SELECT {SqlText.List(SqlText.Named("v", values))}";

    private static IEnumerable<string> Values(ISqlDialect sql, string[] names, StoredFlow flow) =>
        names.Select(name => RecordColumns.All.Single(column => column.Name == name) switch
        {
            { Text: { } text } => sql.Literal(text(flow) ?? ""),
            { Type: SqlType.Float64 } => sql.Cast("1", SqlType.Float64),
            var column => sql.Cast($"{column.Number!(flow)}", column.Type),
        });

    private static string[] Words(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
}
