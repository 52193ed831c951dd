namespace Argus.Head.Platform.Storage.Sqlite;

internal static class SqliteTransactions
{
    public static SqliteStatement Prepare(this IReadTransaction transaction, string sql) => Session(transaction).Prepare(sql);

    public static void Execute(this IReadTransaction transaction, string sql) => Session(transaction).Execute(sql);

    public static long LastInsertedId(this IReadTransaction transaction) => Session(transaction).LastInsertedId;

    private static SqliteSession Session(IReadTransaction transaction) =>
        transaction is SqliteWrite write ? write.Session : (SqliteSession)transaction;
}
