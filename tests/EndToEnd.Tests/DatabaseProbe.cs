using Microsoft.Data.Sqlite;

namespace Argus.EndToEnd.Tests;

/// <summary>Looks into a data folder's database past the Head.</summary>
internal static class DatabaseProbe
{
    public static object? Scalar(string data, string sql)
    {
        using var connection = new SqliteConnection(
            new SqliteConnectionStringBuilder
            {
                DataSource = Path.Join(data, "argus.db"),
                Pooling = false,
                Mode = SqliteOpenMode.ReadWrite,
            }.ToString());
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        return command.ExecuteScalar();
    }

    public static Dictionary<string, long> RowCounts(string data) =>
        ((string)Scalar(data, "SELECT group_concat(name) FROM sqlite_schema WHERE type = 'table' AND name NOT GLOB '__EF*' AND "
            + "name NOT GLOB 'sqlite_*'")!)
            .Split(',').Order().ToDictionary(table => table, table => (long)Scalar(data, $"SELECT count(*) FROM \"{table}\"")!);
}
