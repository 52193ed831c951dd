using Argus.Head.Flows.Sql;

namespace Argus.Head.Flows.ClickHouse;

/// <summary>A MergeTree table on every server.</summary>
/// <param name="Layout">Its partitions and order.</param>
/// <param name="IsDistributed">In a cluster, a Distributed table reads it on all shards.</param>
internal sealed record Table(string Name, IReadOnlyList<(string Name, SqlType Type)> Columns, string Layout, bool IsDistributed)
{
    public string DistributedName => Name + "_all";

    public string ColumnNames => SqlText.List(Columns.Select(column => column.Name));
}

/// <summary>A release may add tables and columns, raising <see cref="Version"/>, but never change or remove one.</summary>
internal static class Tables
{
    public const long Version = 2;
    public const long Day = 86_400_000;

    private const string ByDayOfEnd = "PARTITION BY intDiv(end_ms, 86400000)";

    /// <summary>Of each name, the greatest value holds.</summary>
    public static Table State { get; } = new(
        "flow_state", [("name", SqlType.Text), ("value", SqlType.Int64)], "ORDER BY name", true);

    public static Table Records { get; } = new(
        "flow_records",
        [("batch", SqlType.UInt64), (RecordColumns.Serial, SqlType.UInt64),
            .. RecordColumns.All.Select(column => (column.Name, column.Type))],
        $"{ByDayOfEnd} ORDER BY (end_ms, {RecordColumns.Serial})",
        true);

    /// <summary>New columns come last, as a migration adds them: a swap needs the drafts' to be in the same order.</summary>
    public static Table RollUps { get; } = new(
        "flow_rollups",
        [.. RollUpSql.Columns(new ClickHouseDialect(new([], "", null, null, null)))
            .OrderBy(column => RecordColumns.IsSinceVersion2(column.Name))],
        $"{ByDayOfEnd} ORDER BY end_ms",
        true);

    /// <summary>A day's roll-ups while they are made, where no query sees them.</summary>
    public static Table Drafts { get; } = RollUps with { Name = "flow_rollup_drafts", IsDistributed = false };

    /// <summary>The days whose draft on this server is whole, and has yet to take the place of their records.</summary>
    public static Table Moves { get; } = new("flow_moves", [("day", SqlType.Int64)], "PARTITION BY day ORDER BY day", false);

    /// <summary>What became of each batch, by the day on which it was noted. See <see cref="BatchLedger"/>.</summary>
    public static Table Batches { get; } = new(
        "flow_batches",
        [
            ("day", SqlType.Int64), ("batch", SqlType.UInt64), ("step", SqlType.UInt8),
            ("first_ms", SqlType.Int64), ("last_ms", SqlType.Int64), (RecordColumns.Serial, SqlType.UInt64),
        ],
        "PARTITION BY day ORDER BY batch",
        true);

    public static IReadOnlyList<Table> All { get; } = [State, Records, RollUps, Drafts, Moves, Batches];
}
