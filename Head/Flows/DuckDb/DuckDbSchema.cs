using Argus.Head.Flows.Sql;
using static Argus.Head.Flows.Sql.SqlText;

namespace Argus.Head.Flows.DuckDb;

/// <summary>
/// The records and the roll-ups are views of several tables. A format only adds tables, so a migration moves no row.
/// No table has an index: with one, DuckDB would not give back the room of deleted rows.
/// </summary>
internal static class DuckDbSchema
{
    private const string PlainRollUps = "rollups";
    private const string NamedRollUps = "named_rollups";

    public static IReadOnlyList<string> Tables { get; } =
        [.. RecordTable.All.Select(table => table.Name), PlainRollUps, NamedRollUps, "batches", "horizon"];

    public static bool Has(DuckDbSession session, string table) =>
        session.Number($"SELECT count(*) FROM duckdb_tables() WHERE table_name = '{table}'") > 0;

    /// <summary>Adds what an empty or older database lacks, in one transaction.</summary>
    public static void Complete(DuckDbSession session)
    {
        if (Tables.All(table => Has(session, table)))
        {
            return;
        }

        var sql = session.Dialect;
        var records = RecordTable.All.Select(table => Create(
            table.Name, [(RecordColumns.Serial, SqlType.UInt64), .. table.Columns.Select(column => (column.Name, column.Type))]));
        var rollUps = RollUpSql.Columns(sql);
        var widened = rollUps.Select(column => IsPlain(column) ? column.Name : $"{Nothing(sql, column.Type)} AS {column.Name}");
        session.Execute(
            $"""
            BEGIN;
            {string.Join(";\n", records)};
            {Create(PlainRollUps, rollUps.Where(IsPlain))};
            {Create(NamedRollUps, rollUps)};
            CREATE TABLE IF NOT EXISTS batches (id UUID, stored_ms BIGINT);
            CREATE TABLE IF NOT EXISTS horizon AS SELECT CAST(NULL AS BIGINT) AS rolled_up_until;
            CREATE OR REPLACE VIEW {sql.Records} AS
                {string.Join(" UNION ALL ", RecordTable.All.Select(table => Widened(sql, table)))};
            CREATE OR REPLACE VIEW {sql.RollUps} AS
                SELECT {List(widened)} FROM {PlainRollUps} UNION ALL SELECT * FROM {NamedRollUps};
            COMMIT
            """);
    }

    public static string DeleteRecords(string condition) =>
        string.Join("; ", RecordTable.All.Select(table => $"DELETE FROM {table.Name} WHERE {condition}"));

    public static string DeleteRollUps(string condition) =>
        $"DELETE FROM {PlainRollUps} WHERE {condition}; DELETE FROM {NamedRollUps} WHERE {condition}";

    /// <param name="table">It has <see cref="RollUpSql.Columns"/>, under any names.</param>
    public static string InsertRollUps(ISqlDialect sql, string table)
    {
        var columns = RollUpSql.Columns(sql);
        var rows = $"{table} AS made({List(columns.Select(column => column.Name))})";
        var isNamed = Any(columns.Where(column => !IsPlain(column)).Select(column => $"{column.Name} != ''"));
        return $"INSERT INTO {NamedRollUps} SELECT * FROM {rows} WHERE {isNamed}; INSERT INTO {PlainRollUps} "
            + $"SELECT {List(columns.Where(IsPlain).Select(column => column.Name))} FROM {rows} WHERE NOT {isNamed}";
    }

    private static bool IsPlain((string Name, SqlType Type) column) => !RecordColumns.IsSinceVersion2(column.Name);

    private static string Widened(ISqlDialect sql, RecordTable table)
    {
        var hasElements = table.Columns.Any(column => column.Name == "elements");
        var columns = RecordColumns.All.Select(column => table.Columns.Contains(column)
            ? column.Name
            : $"{(hasElements ? FormerElements.ValueOf(sql, column) : null) ?? Nothing(sql, column.Type)} AS {column.Name}");
        return $"SELECT {RecordColumns.Serial}, {List(columns)} FROM {table.Name}";
    }

    private static string Nothing(ISqlDialect sql, SqlType type) => sql.Cast(type == SqlType.Text ? "''" : "0", type);

    private static string Create(string table, IEnumerable<(string Name, SqlType Type)> columns) =>
        $"CREATE TABLE IF NOT EXISTS {table} "
        + $"({List(columns.Select(column => $"{column.Name} {DuckDbDialect.NameOf(column.Type)}"))})";
}
