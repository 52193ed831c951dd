using Argus.Head.Flows.Model;
using static Argus.Head.Flows.Sql.SqlText;

namespace Argus.Head.Flows.Sql;

/// <summary>
/// The span is widened to whole steps. Bands are in the order of rank, and the rest comes last if there is any; with no key there
/// is one band, whose key is empty. An address is counted in the step in which its flow ends.
/// </summary>
internal static class TimelineSql
{
    public const int MaxSteps = 20_000;

    private const long LatestTime = 1L << 52;

    public static async Task<TimelineAnswer> TimelineAsync(this ISqlSession session, TimelineQuery query)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(query.StepSeconds);
        var step = query.StepSeconds * 1000L;
        var from = Math.Clamp(query.Scope.From, 0, LatestTime) / step * step;
        var steps = Math.Max((Math.Clamp(query.Scope.To, 0, LatestTime) - from + step - 1) / step, 1);
        if (steps > MaxSteps)
        {
            throw new FlowStoreException(
                $"a timeline has at most {MaxSteps:N0} steps, and this one would have {steps:N0}; choose a longer step");
        }

        var scope = session.AsStored(query.Scope) with { From = from, To = from + (steps * step) };
        var choice = await ViewChoice.ForAsync(session, scope, query.By, query.Measure);
        var ranking = new TopQuery(scope, query.By, query.Measure, query.Keys);
        List<IReadOnlyList<object>> top = query.By.Count == 0
            ? [[]]
            : [.. (await TopSql.RankAsync(session, choice, ranking)).Rows.Select(row => row.Key)];

        var keys = new KeySql(session.Dialect, query.By, choice.Collector);
        string Band(SqlView view) => query.By.Count == 0 || top.Count == 0
            ? session.Dialect.Literal(0L)
            : $"CASE {string.Concat(top.Select((key, rank) => $"WHEN {keys.Is(view, key)} THEN {rank} "))}ELSE {top.Count} END";

        var amounts = Enumerable.Range(0, top.Count + 1).Select(_ => new double[steps]).ToArray();
        var plan = new Plan(session, choice.Views, scope, step, Band);
        await (ViewChoice.CountedAddress(query.Measure) is { } field
            ? CountAsync(plan, field, amounts)
            : SpreadAsync(plan, query.Measure, amounts));
        var bands = top.Select((key, rank) => new TimelineBand(key, amounts[rank]));
        return new(from, query.StepSeconds,
            [.. amounts[^1].Any(amount => amount > 0) ? bands.Append(new(null, amounts[^1])) : bands], choice.Coverage);
    }

    /// <summary>Flows with the same first and last step are summed together, so no join with the steps is needed.</summary>
    private static async Task SpreadAsync(Plan plan, FlowValue measure, double[][] amounts)
    {
        var sql = plan.Session.Dialect;
        var (from, step) = (sql.Literal(plan.Scope.From), sql.Literal(plan.Step));
        string Real(string number) => sql.Cast(number, SqlType.Float64);

        GroupPart Part(SqlView view)
        {
            // A flow lasts at least a millisecond, and a roll-up includes its last.
            var stop = view.Side == FlowSide.RolledUp ? "(end_ms + 1)" : "greatest(end_ms, start_ms + 1)";
            var (begins, ends) =
                ($"(greatest(start_ms, {from}) - {from})", $"(least({stop}, {sql.Literal(plan.Scope.To)}) - {from})");
            var amount = measure switch { FlowValue.Bytes => view.Bytes, FlowValue.Packets => view.Packets, _ => view.Flows };
            var rate = $"({Real(amount)} / ({Real(stop)} - {Real("start_ms")}))";
            return new(
                view.Table,
                All(view.Within(plan.Scope), $"{stop} > {from}"),
                [plan.Band(view), sql.Quotient(begins, step), sql.Quotient($"({ends} - 1)", step)],
                [rate, $"{rate} * least({ends} - {begins}, {step} - {begins} % {step})",
                    $"{rate} * (({ends} - 1) % {step} + 1)"]);
        }

        var groups = Grouping.Of([.. plan.Views.Select(Part)], value => $"sum({value})");
        var columns = Names("k", 3).Select(name => (name, SqlType.Int64))
            .Concat(Names("m", 3).Select(name => (name, SqlType.Float64)));
        foreach (var row in await plan.Session.QueryAsync(sql.Select(columns, $"FROM ({groups})")))
        {
            var (band, first, last) = (amounts[(long)row[0]], (long)row[1], (long)row[2]);
            band[first] += (double)row[4];
            band[last] += last > first ? (double)row[5] : 0;
            var wholeStep = (double)row[3] * plan.Step;
            for (var between = first + 1; between < last; between++)
            {
                band[between] += wholeStep;
            }
        }
    }

    private static async Task CountAsync(Plan plan, FlowField address, double[][] amounts)
    {
        var sql = plan.Session.Dialect;
        var step = sql.Quotient(
            $"(least(end_ms, {sql.Literal(plan.Scope.To - 1)}) - {sql.Literal(plan.Scope.From)})", sql.Literal(plan.Step));
        var groups = Grouping.Of(
            [.. plan.Views.Select(view =>
                new GroupPart(view.Table, view.Within(plan.Scope), [plan.Band(view), step, .. view.Columns(address)], []))],
            sql.Sum);
        var counts = sql.Select(
            [("k0", SqlType.Int64), ("k1", SqlType.Int64), ("count(*)", SqlType.Float64)], $"FROM ({groups}) GROUP BY k0, k1");
        foreach (var row in await plan.Session.QueryAsync(counts))
        {
            amounts[(long)row[0]][(long)row[1]] = (double)row[2];
        }
    }

    private sealed record Plan(
        ISqlSession Session, IReadOnlyList<SqlView> Views, FlowScope Scope, long Step, Func<SqlView, string> Band);
}
