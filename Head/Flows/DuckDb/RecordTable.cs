using Argus.Head.Flows.Model;
using Argus.Head.Flows.Sql;

namespace Argus.Head.Flows.DuckDb;

/// <summary>
/// One of the tables of records. A column costs DuckDB as much to write when it is empty, so a record goes to the first table
/// that has all its fields. A released table never changes, since DuckDB would rewrite each row to add a column.
/// </summary>
internal sealed class RecordTable(string name, Func<RecordColumn, bool> has)
{
    private static readonly string[] Common =
    [
        "start_ms", "end_ms", "src_lo", "dst_lo", "src_port", "dst_port", "protocol", "bytes", "packets", "sampling",
        "exporter_lo", "src_as", "dst_as", "export_format", "export_domain", "tcp_flags", "tos", "icmp", "vlan", "collector",
        "is_plain",
    ];

    private static readonly string[] Routed = [.. Common, "in_interface", "out_interface", "next_hop_lo"];

    private static readonly string[] Metered =
    [
        .. Common, "src_hi", "dst_hi", "reverse_bytes", "reverse_packets", "application", "src_country", "dst_country",
        "is_biflow",
    ];

    private readonly RecordColumn[] _lacking = [.. RecordColumns.All.Where(column => !has(column))];

    public static RecordTable[] All { get; } =
    [
        new("basic_records", column => Routed.Contains(column.Name)),
        new("metered_records", column => Metered.Contains(column.Name) || column.Extra is not null),
        new("full_records", column => column.Extra is null),
        new("extended_records", _ => true),
    ];

    public string Name => name;

    public IReadOnlyList<RecordColumn> Columns { get; } = [.. RecordColumns.All.Where(has)];

    /// <summary>The place in <see cref="All"/> of the table for a record.</summary>
    public static int For(in StoredFlow flow)
    {
        var place = 0;
        while (!All[place].Holds(flow))
        {
            place++;
        }

        return place;
    }

    private bool Holds(in StoredFlow flow)
    {
        foreach (var column in _lacking)
        {
            if (column.Number is { } number ? number(flow) != 0 : !string.IsNullOrEmpty(column.Text!(flow)))
            {
                return false;
            }
        }

        return true;
    }
}
