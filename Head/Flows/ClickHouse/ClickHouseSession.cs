using System.Diagnostics;
using Argus.Head.Flows.Sql;

namespace Argus.Head.Flows.ClickHouse;

/// <param name="call">Its limit is for all queries together.</param>
internal sealed class ClickHouseSession(ClickHouseServer server, ISqlDialect dialect, long? rolledUpUntil, Call call)
    : ISqlSession
{
    private static readonly TimeSpan Shortest = TimeSpan.FromSeconds(1);

    private readonly long _began = Stopwatch.GetTimestamp();

    public ISqlDialect Dialect => dialect;

    public long? RolledUpUntil => rolledUpUntil;

    public Task<IReadOnlyList<object[]>> QueryAsync(SqlQuery query)
    {
        var left = call.Limit - Stopwatch.GetElapsedTime(_began);
        return server.QueryAsync(query, call with { Limit = left > Shortest ? left : Shortest });
    }
}
