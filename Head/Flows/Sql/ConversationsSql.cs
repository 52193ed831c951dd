using Argus.Head.Flows.Model;
using static Argus.Head.Flows.Sql.SqlText;

namespace Argus.Head.Flows.Sql;

/// <summary>The store finds the latest records in scope and their possible replies, and the matcher pairs them.</summary>
internal static class ConversationsSql
{
    public const int MaxRecords = 20_000;

    private const int MaxWithPartners = 5 * MaxRecords;

    public static async Task<ConversationsAnswer> ConversationsAsync(this ISqlSession session, ConversationsQuery query)
    {
        var (sql, scope) = (session.Dialect, session.AsStored(query.Scope));
        var window = Math.Max(query.WindowSeconds, 0) * 1000L;
        var beyond = await session.QueryAsync(
            sql.Select([("end_ms", SqlType.Int64)],
                $"{RecordsSql.Matching(sql, scope)} ORDER BY end_ms DESC LIMIT 1 OFFSET {MaxRecords}"));
        var since = beyond is [[long end]] ? end : (long?)null;
        var latest = scope with { From = since ?? scope.From };
        var around = scope with
        {
            From = Math.Max(latest.From, long.MinValue + window) - window,
            To = Math.Min(scope.To, long.MaxValue - window) + window,
        };

        string Port(string column) => sql.Cast(If(PortsSql.HasPorts, column, "0"), SqlType.UInt64);

        // A hash that is the same in both directions. The matcher separates records that only share it by chance.
        var ends = $"(src_lo % 1000000007 + dst_lo % 1000000007) * 131072 + {Port("src_port")} + {Port("dst_port")}";
        var (forward, reverse) = (new SqlView(sql, FlowSide.Forward), new SqlView(sql, FlowSide.Reverse));
        string[] numbers =
        [
            "protocol", "src_hi", "src_lo", Port("src_port"), "dst_hi", "dst_lo", Port("dst_port"),
            forward.Bytes, forward.Packets, reverse.Bytes, reverse.Packets, "is_biflow",
            If(RecordsSql.IsInScope(sql, latest), "1", "0"),
            If(SqlView.IsNoTwin, "1", "0"), forward.Flows,
        ];
        string[] texts =
        [
            await CollectorSql.NameAsync(session, around, [forward]), forward.Column(FlowField.Application),
            forward.Column(FlowField.ServerName),
        ];
        var rows = await session.QueryAsync(sql.Select(
            [
                .. numbers.Select(number => (number, SqlType.UInt64)), .. texts.Select(text => (text, SqlType.Text)),
                ("start_ms", SqlType.Int64), ("end_ms", SqlType.Int64),
            ],
            $"FROM {sql.Records} WHERE {SqlView.Span(sql, around)} AND ({ends}) {sql.InSubquery} (SELECT {ends} "
            + $"{RecordsSql.Matching(sql, latest)}) "
            + $"{RecordsSql.LatestFirst} LIMIT {MaxWithPartners}"));
        if (rows.Count == MaxWithPartners)
        {
            since = Math.Max((long)rows[^1][^1], latest.From);
        }

        var found = ConversationMatcher.Match(rows.Select(Read), window)
            .Where(each => !(query.IsUnansweredOnly && each.IsAnswered)).ToList();
        return new([.. found.Skip(query.Offset).Take(query.Limit)], found.Count, since, ViewChoice.OfRecords(session, scope));
    }

    private static ConversationMatcher.Part Read(object[] row)
    {
        ulong At(int index) => (ulong)row[index];
        FlowTotals Counted(FlowTotals totals) => At(13) == 1 ? totals : default;
        return new(
            (byte)At(0), new(new(At(1), At(2)), (ushort)At(3)), new(new(At(4), At(5)), (ushort)At(6)),
            Counted(new(At(7), At(8), At(14))), Counted(new(At(9), At(10), At(11) * At(14))),
            IsWanted: At(12) == 1, (long)row[18], (long)row[19], (string)row[15], ((string)row[16]).NullIfEmpty(),
            ((string)row[17]).NullIfEmpty());
    }
}
