using Argus.Head.Flows.Model;
using static Argus.Head.Flows.Sql.SqlText;

namespace Argus.Head.Flows.Sql;

internal static class RecordsSql
{
    public const string LatestFirst = $"ORDER BY end_ms DESC, {RecordColumns.Serial} DESC";

    public static async Task<RecordsAnswer> RecordsAsync(this ISqlSession session, RecordsQuery query)
    {
        var sql = session.Dialect;
        var matching = Matching(sql, session.AsStored(query.Scope));
        var total = await session.QueryAsync(sql.Select([("count(*)", SqlType.Int64)], matching)) is [[long count]] ? count : 0;
        var coverage = ViewChoice.OfRecords(session, query.Scope);
        var (offset, limit) = (Math.Max(query.Offset, 0), Math.Max(query.Limit, 0));
        if (offset >= total || limit == 0)
        {
            return new([], total, coverage);
        }

        // Two narrow columns find the page, so that only its own blocks are read in full.
        var page = await session.QueryAsync(
            sql.Select([("end_ms", SqlType.Int64), (RecordColumns.Serial, SqlType.UInt64)],
                $"{matching} {LatestFirst} LIMIT {limit} OFFSET {offset}"));
        if (page is not [[long latest, ulong latestSerial], ..] || page[^1] is not [long earliest, ulong earliestSerial])
        {
            return new([], total, coverage);
        }

        var onPage = All(
            $"end_ms >= {sql.Literal(earliest)} AND end_ms <= {sql.Literal(latest)}",
            Any($"end_ms > {sql.Literal(earliest)}", $"{RecordColumns.Serial} >= {sql.Literal(earliestSerial)}"),
            Any($"end_ms < {sql.Literal(latest)}", $"{RecordColumns.Serial} <= {sql.Literal(latestSerial)}"));
        var rows = await session.QueryAsync(
            sql.Select(RecordColumns.All.Select(column => (column.Name, column.Type)),
                $"{matching} AND {onPage} {LatestFirst} LIMIT {limit}"));
        var flows = rows.Select(RecordColumns.Read)
            .Select(flow => flow with { Collector = session.Collectors?.NameOf(flow.Collector) ?? flow.Collector });
        return new([.. flows], total, coverage);
    }

    /// <summary>FROM and WHERE.</summary>
    public static string Matching(ISqlDialect sql, FlowScope scope) => $"FROM {sql.Records} WHERE {IsInScope(sql, scope)}";

    public static string IsInScope(ISqlDialect sql, FlowScope scope) =>
        All(SqlView.Span(sql, scope), FilterSql.EitherWay(sql, scope.Filter));
}
