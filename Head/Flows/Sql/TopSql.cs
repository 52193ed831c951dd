using Argus.Head.Flows.Model;
using static Argus.Head.Flows.Sql.SqlText;

namespace Argus.Head.Flows.Sql;

internal static class TopSql
{
    private const int Sums = 3;

    public static async Task<TopAnswer> TopAsync(this ISqlSession session, TopQuery query)
    {
        query = query with { Scope = session.AsStored(query.Scope) };
        var choice = await ViewChoice.ForAsync(session, query.Scope, query.By, query.Measure);
        var (rows, total) = await RankAsync(session, choice, query);
        var whole = total ?? (await RankAsync(session, choice, query with { By = [], Limit = 1 })).Total!.Value;

        // The rows are in the order of their values, so a threshold only cuts the list short.
        bool Reaches(TopRow row, double? bound) =>
            bound is null || (query.IsBottom ? row.Totals[query.Measure] <= bound : row.Totals[query.Measure] >= bound);
        var share = query.Percent * whole[query.Measure] / 100;
        return new([.. rows.Where(row => Reaches(row, query.Threshold) && Reaches(row, share))], whole, choice.Coverage);
    }

    /// <returns>Rows of equal value are in the order of their keys. The total is null if it takes another query.</returns>
    public static async Task<(List<TopRow> Rows, FlowTotals? Total)> RankAsync(
        ISqlSession session, ViewChoice choice, TopQuery query)
    {
        var sql = session.Dialect;
        var keys = new KeySql(sql, query.By, choice.Collector);
        var counted = ViewChoice.CountedAddress(query.Measure);
        var mayBeUnknown = choice.Views.Any(view => keys.IsKnown(view) != Always);
        var names = Names("k", keys.Types.Count + (mayBeUnknown ? 1 : 0));
        var groups = Grouping.Of(
            [
                .. choice.Views.Select(view => new GroupPart(
                    view.Table,
                    view.Within(query.Scope),
                    [.. keys.Columns(view), .. mayBeUnknown ? [If(keys.IsKnown(view), "0", "1")] : Array.Empty<string>(),
                        .. counted is { } field ? view.Columns(field) : []],
                    [view.Bytes, view.Packets, view.Flows])),
            ],
            sql.Sum);
        var values = Names("m", Sums);
        if (counted is not null)
        {
            groups = $"SELECT {List([.. names, .. Named("d", [.. values.Select(sql.Sum), "count(*)"])])} FROM "
                + $"({groups}){GroupBy(names)}";
            values = Names("d", Sums + 1);
        }

        string[] totals = counted is null && names.Length > 0 ? [.. values.Select(sql.SumOfAllRows).OfType<string>()] : [];
        var ranked = values[Math.Min((int)query.Measure, Sums)] + (query.IsBottom ? "" : " DESC");
        var keyNames = names[..keys.Types.Count];
        var flag = names[keys.Types.Count..];
        var found = await session.QueryAsync(sql.Select(
            [.. keyNames.Zip(keys.Types), .. flag.Concat(values).Concat(totals).Select(number => (number, SqlType.UInt64))],
            $"FROM ({groups}) ORDER BY {List([.. flag, ranked, .. keyNames])} LIMIT {Math.Max(query.Limit, 1)}"));

        FlowTotals Read(object[] row, int at) =>
            new((ulong)row[at], (ulong)row[at + 1], (ulong)row[at + 2], counted is null ? null : (ulong)row[at + Sums]);
        var rows = found.Where(row => !mayBeUnknown || (ulong)row[keyNames.Length] == 0)
            .Select(row => new TopRow(keys.Read(row), Read(row, names.Length)));
        FlowTotals? total = found switch
        {
            [] => new(0, 0, 0, counted is null ? null : 0),
            [var first, ..] when names.Length == 0 => Read(first, 0),
            [var first, ..] when totals.Length > 0 => Read(first, names.Length + Sums),
            _ => null,
        };
        return ([.. rows.Where(row => row.Totals.Flows > 0).Take(query.Limit)], total);
    }
}
