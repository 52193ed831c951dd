using Argus.Head.Flows.Model;
using Argus.Head.Flows.Sql;

namespace Argus.Head.Flows.DuckDb;

/// <summary>
/// The records are a view of two tables. A column costs DuckDB as much to write when it is empty, so the plain IPv4 records that
/// make up most floods go to a table with half the columns.
/// </summary>
internal static class DuckDbSchema
{
    public const string BasicTable = "basic_records";
    public const string FullTable = "full_records";

    private static readonly string[] BasicNames =
    [
        "start_ms", "end_ms", "src_lo", "dst_lo", "src_port", "dst_port", "protocol", "bytes", "packets", "sampling",
        "exporter_lo", "in_interface", "out_interface", "src_as", "dst_as", "export_format", "export_domain", "tcp_flags",
        "tos", "icmp", "vlan", "next_hop_lo", "collector", "is_plain",
    ];

    public static IReadOnlyList<RecordColumn> BasicColumns { get; } =
        [.. RecordColumns.All.Where(column => BasicNames.Contains(column.Name))];

    private static RecordColumn[] FurtherColumns { get; } = [.. RecordColumns.All.Except(BasicColumns)];

    public static bool IsBasic(in StoredFlow flow)
    {
        foreach (var column in FurtherColumns)
        {
            if (column.Number is { } number ? number(flow) != 0 : !string.IsNullOrEmpty(column.Text!(flow)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>No table has an index: with one, DuckDB would not give back the room of deleted rows.</summary>
    public static string Create(ISqlDialect sql)
    {
        var widened = RecordColumns.All.Select(column =>
            BasicColumns.Contains(column)
                ? column.Name
                : $"{sql.Cast(column.Type == SqlType.Text ? "''" : "0", column.Type)} AS {column.Name}");
        var basic = $"SELECT {RecordColumns.Serial}, {SqlText.List(widened)} FROM {BasicTable}";
        return $"""
            CREATE TABLE {BasicTable} ({Declared(BasicColumns)});
            CREATE TABLE {FullTable} ({Declared(RecordColumns.All)});
            CREATE VIEW {sql.Records} AS {basic} UNION ALL SELECT * FROM {FullTable};
            CREATE TABLE {sql.RollUps} ({Declared(RollUpSql.Columns(sql))});
            CREATE TABLE batches (id UUID, stored_ms BIGINT);
            CREATE TABLE horizon AS SELECT CAST(NULL AS BIGINT) AS rolled_up_until;
            """;
    }

    public static string DeleteRecords(string condition) =>
        $"DELETE FROM {BasicTable} WHERE {condition}; DELETE FROM {FullTable} WHERE {condition}";

    private static string Declared(IEnumerable<RecordColumn> columns) =>
        Declared([(RecordColumns.Serial, SqlType.UInt64), .. columns.Select(column => (column.Name, column.Type))]);

    private static string Declared(IEnumerable<(string Name, SqlType Type)> columns) =>
        SqlText.List(columns.Select(column => $"{column.Name} {DuckDbDialect.NameOf(column.Type)}"));
}
