using Argus.Head.Flows.Model;

namespace Argus.Head.Flows.Sql;

/// <summary>Lets queries name collectors as their hosts are named now.</summary>
internal static class CollectorSql
{
    public const string Column = "collector";

    public static ISqlSession With(this ISqlSession session, ICollectorNames names) => new NamedSession(session, names);

    /// <summary>The scope with the stored keys in place of each collector's name.</summary>
    public static FlowScope AsStored(this ISqlSession session, FlowScope scope) =>
        session.Collectors is { } names ? scope with { Filter = AsStored(scope.Filter, names) } : scope;

    /// <summary>What to group by. It spells out only the renamed hosts that have flows in the span, which are few.</summary>
    public static async Task<string> NameAsync(ISqlSession session, FlowScope scope, IEnumerable<SqlView> views)
    {
        if (session.Collectors is not { } names)
        {
            return Column;
        }

        var sql = session.Dialect;
        SortedSet<string> keys = new(StringComparer.Ordinal);
        foreach (var table in views.Select(view => view.Table).Distinct())
        {
            var rows = await session.QueryAsync(
                sql.Select([(Column, SqlType.Text)], $"FROM {table} WHERE {SqlView.Span(sql, scope)} GROUP BY {Column}"));
            keys.UnionWith(rows.Select(row => (string)row[0]));
        }

        var cases = string.Concat(keys.Where(key => names.NameOf(key) != key)
            .Select(key => $"WHEN {Column} = {sql.Literal(key)} THEN {sql.Literal(names.NameOf(key))} "));
        return cases is "" ? Column : $"CASE {cases}ELSE {Column} END";
    }

    private static FlowFilter AsStored(FlowFilter filter, ICollectorNames names) => filter switch
    {
        FlowFilter.AllOf all => new FlowFilter.AllOf([.. all.Parts.Select(part => AsStored(part, names))]),
        FlowFilter.AnyOf any => new FlowFilter.AnyOf([.. any.Parts.Select(part => AsStored(part, names))]),
        FlowFilter.Not not => new FlowFilter.Not(AsStored(not.Part, names)),
        FlowFilter.TextIs { Field: FlowField.Collector } named =>
            new FlowFilter.AnyOf([.. names.KeysOf(named.Text).Select(key => named with { Text = key })]),
        _ => filter,
    };

    private sealed record NamedSession(ISqlSession Store, ICollectorNames Collectors) : ISqlSession
    {
        public ISqlDialect Dialect => Store.Dialect;

        public long? RolledUpUntil => Store.RolledUpUntil;

        public Task<IReadOnlyList<object[]>> QueryAsync(SqlQuery query) => Store.QueryAsync(query);
    }
}
