using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using SQLitePCL;

namespace Argus.Head.Platform.Storage.Sqlite;

/// <summary>One connection with its prepared statements, for one thread at a time.</summary>
internal sealed class SqliteSession : IReadTransaction, IDisposable
{
    /// <summary>For ORDER BY only. In the schema it would keep other programs from reading the file.</summary>
    public const string NaturalCollation = "natural_order";

    private readonly SqliteConnection _connection;
    private readonly Dictionary<string, SqliteStatement> _statements = [];

    public SqliteSession(string file)
    {
        _connection = new(
            new SqliteConnectionStringBuilder { DataSource = file, Pooling = false, ForeignKeys = true }.ToString());
        _connection.Open();
        _connection.CreateCollation(NaturalCollation, NaturalOrder.Instance.Compare);
        File = file;
        Execute("PRAGMA busy_timeout = 10000");
    }

    public string File { get; }

    public int TotalChanges => raw.sqlite3_total_changes(_connection.Handle);

    public bool InTransaction => raw.sqlite3_get_autocommit(_connection.Handle) == 0;

    public bool NeedsMigration => SchemaVersions.IsBehind(_connection);

    public long LastInsertedId => raw.sqlite3_last_insert_rowid(_connection.Handle);

    /// <summary>The statement for a constant text, prepared on first use.</summary>
    public SqliteStatement Prepare(string sql)
    {
        if (!_statements.TryGetValue(sql, out var statement))
        {
            SqliteException.ThrowExceptionForRC(
                raw.sqlite3_prepare_v2(_connection.Handle, sql, out var handle), _connection.Handle);
            _statements[sql] = statement = new(_connection.Handle!, handle);
        }

        return statement;
    }

    public void Execute(string sql) => Prepare(sql).Execute();

    /// <summary>Otherwise the last connection to close moves the log into the database, and deletes it.</summary>
    public void KeepLogOnClose() => SqliteException.ThrowExceptionForRC(
        raw.sqlite3_db_config(_connection.Handle, raw.SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, out _), _connection.Handle);

    /// <summary>After an exception, which may have left a statement half bound or half read.</summary>
    public void ResetStatements()
    {
        foreach (var statement in _statements.Values)
        {
            statement.Dispose();
        }
    }

    /// <summary>EF Core on this connection, inside whatever transaction is open on it.</summary>
    public ArgusDbContext CreateContext() => new(new DbContextOptionsBuilder<ArgusDbContext>().UseSqlite(_connection).Options);

    public void Dispose()
    {
        foreach (var statement in _statements.Values)
        {
            statement.Close();
        }

        _connection.Dispose();
    }
}
