using System.Text.Json;
using Microsoft.Data.Sqlite;
using SQLitePCL;
using static SQLitePCL.raw;

namespace Argus.Head.Platform.Storage.Sqlite;

/// <summary>
/// A prepared statement for the hot paths, with values bound in the order of its question marks.
/// Disposing makes it ready for its next use.
/// </summary>
internal sealed class SqliteStatement(sqlite3 database, sqlite3_stmt handle) : IDisposable
{
    private int _bound;

    public SqliteStatement Bind(long value) => Check(sqlite3_bind_int64(handle, ++_bound, value));

    public SqliteStatement Bind(long? value) => value is { } known ? Bind(known) : BindNull();

    public SqliteStatement Bind(bool value) => Bind(value ? 1 : 0);

    public SqliteStatement Bind(DateTimeOffset? value) => Bind(value?.ToUnixTimeMilliseconds());

    /// <summary>A list as one value, which the statement reads with json_each.</summary>
    public SqliteStatement BindJson<T>(IEnumerable<T>? items) => Bind(items is null ? null : JsonSerializer.Serialize(items));

    public SqliteStatement Bind(string? value) => value is null ? BindNull() : Check(sqlite3_bind_text(handle, ++_bound, value));

    public SqliteStatement Bind(ReadOnlySpan<byte> value) => Check(sqlite3_bind_blob(handle, ++_bound, value));

    // An empty span has no address, and SQLite would take it for null.
    public SqliteStatement BindOrNull(byte[]? value) => value switch
    {
        null => BindNull(),
        [] => Check(sqlite3_bind_zeroblob(handle, ++_bound, 0)),
        _ => Bind(value),
    };

    /// <summary>Runs a statement that returns no rows, and gives the number of rows changed.</summary>
    public int Execute()
    {
        using (this)
        {
            Step();
            return sqlite3_changes(database);
        }
    }

    public List<T> ReadAll<T>(Func<SqliteStatement, T> read)
    {
        using (this)
        {
            List<T> rows = [];
            while (Step())
            {
                rows.Add(read(this));
            }

            return rows;
        }
    }

    /// <summary>The first column of the first row; null if there is no row.</summary>
    public long? ReadInteger()
    {
        using (this)
        {
            return Step() ? Integer(0) : null;
        }
    }

    public bool Step()
    {
        var result = sqlite3_step(handle);
        Check(result);
        return result == SQLITE_ROW;
    }

    public bool IsNull(int column) => sqlite3_column_type(handle, column) == SQLITE_NULL;

    public long Integer(int column) => sqlite3_column_int64(handle, column);

    public DateTimeOffset Time(int column) => DateTimeOffset.FromUnixTimeMilliseconds(Integer(column));

    public DateTimeOffset? TimeOrNull(int column) => IsNull(column) ? null : Time(column);

    public double Real(int column) => sqlite3_column_double(handle, column);

    public string? Text(int column) => sqlite3_column_text(handle, column).utf8_to_string();

    /// <summary>Valid until the next step.</summary>
    public ReadOnlySpan<byte> Blob(int column) => sqlite3_column_blob(handle, column);

    public void Dispose()
    {
        // Both repeat the code of an error that Step has already thrown.
        _ = sqlite3_reset(handle);
        _ = sqlite3_clear_bindings(handle);
        _bound = 0;
    }

    internal void Close() => handle.Dispose();

    private SqliteStatement BindNull() => Check(sqlite3_bind_null(handle, ++_bound));

    private SqliteStatement Check(int result)
    {
        SqliteException.ThrowExceptionForRC(result, database);
        return this;
    }
}
