using Argus.Head.Flows.Sql;
using DuckDB.NET.Data;
using DuckDB.NET.Native;

namespace Argus.Head.Flows.DuckDb;

/// <summary>One connection, for one piece of work. Its calls block, and a transaction that is left open is rolled back.</summary>
internal sealed class DuckDbSession : ISqlSession, IDisposable
{
    private readonly DuckDBConnection _connection;
    private readonly CancellationToken _cancellation;
    private readonly CancellationTokenRegistration _interruption;
    private volatile bool _isRunning;

    public DuckDbSession(string connectionString, CancellationToken cancellation)
    {
        _connection = new(connectionString);
        _connection.Open();
        _cancellation = cancellation;
        _interruption = cancellation.Register(() => _ = InterruptAsync());
    }

    public ISqlDialect Dialect { get; } = new DuckDbDialect();

    public long? RolledUpUntil => Number("SELECT rolled_up_until FROM horizon");

    public DuckDBNativeConnection Native => _connection.NativeConnection;

    public static DuckDBConnectionStringBuilder Settings(string file, long memoryBytes, int threads) => new()
    {
        DataSource = file,
        ["memory_limit"] = $"{memoryBytes}B",
        ["threads"] = threads,
        ["autoinstall_known_extensions"] = "false",
        ["autoload_known_extensions"] = "false",
    };

    public void Execute(string sql) => Run(sql, command => command.ExecuteNonQuery());

    /// <param name="sql">It gives one BIGINT, or NULL.</param>
    public long? Number(string sql) => Run(sql, command => command.ExecuteScalar()) as long?;

    public Task<IReadOnlyList<object[]>> QueryAsync(SqlQuery query) =>
        Task.FromResult<IReadOnlyList<object[]>>(Run(query.Text, command =>
    {
        using var reader = command.ExecuteReader();
        List<object[]> rows = [];
        while (reader.Read())
        {
            rows.Add(new object[query.Columns.Count]);
            reader.GetValues(rows[^1]);
        }

        return rows;
    }));

    public void Dispose()
    {
        _interruption.Dispose();
        lock (_connection)
        {
            _connection.Dispose();
        }
    }

    private T Run<T>(string sql, Func<DuckDBCommand, T> run)
    {
        _isRunning = true;
        try
        {
            _cancellation.ThrowIfCancellationRequested();
            using var command = _connection.CreateCommand();
            command.CommandText = sql;
            return run(command);
        }
        finally
        {
            _isRunning = false;
        }
    }

    /// <summary>DuckDB forgets an interrupt that comes just before a statement starts, so it is repeated.</summary>
    private async Task InterruptAsync()
    {
        while (Interrupt())
        {
            await Task.Delay(20, CancellationToken.None);
        }
    }

    private bool Interrupt()
    {
        lock (_connection)
        {
            if (_isRunning)
            {
                Native.Interrupt();
            }

            return _isRunning;
        }
    }
}
