using Argus.Head.Flows.Model;

namespace Argus.Head.Flows.Sql;

/// <summary>The views that a query has to read, and how much of its span they answer for.</summary>
internal sealed record ViewChoice(IReadOnlyList<SqlView> Views, FlowCoverage Coverage)
{
    /// <summary>The expression that gives a row's collector as a key.</summary>
    public string Collector { get; private init; } = CollectorSql.Column;

    public static async Task<ViewChoice> ForAsync(
        ISqlSession session, FlowScope scope, IReadOnlyList<FlowKey> by, FlowValue measure)
    {
        var sql = session.Dialect;
        async Task<bool> AnyAsync(string condition) => (await session.QueryAsync(
            sql.Select([("is_plain", SqlType.UInt8)],
                $"FROM {sql.Records} WHERE {condition} AND {SqlView.Span(sql, scope)} {sql.FewRows}"))).Count > 0;

        var fields = FilterSql.FieldsOf(scope.Filter).Concat(by.Select(key => key.Field)).ToHashSet();
        var asked = by.Select(key => key.Field).Concat(fields.Intersect([FlowField.Direction])).ToHashSet();
        var isPlain = !await AnyAsync("is_plain = 0");
        List<SqlView> views = [new(sql, FlowSide.Forward, isPlain, asked)];
        if (await AnyAsync("is_biflow = 1"))
        {
            views.Add(new(sql, FlowSide.Reverse, isPlain, asked));
        }

        var coverage = OfRecords(session, scope);
        ViewChoice choice = coverage.MissingUntil is { } until && CountedAddress(measure) is null && fields.All(RollUpSql.Keeps)
            ? new([.. views, new(sql, FlowSide.RolledUp, asked: asked)],
                new(until, null, fields.Any(RollUpSql.IsDetail) ? await SmallFlowsUntilAsync(session, scope) : null))
            : new(views, coverage);
        return asked.Contains(FlowField.Collector)
            ? choice with { Collector = await CollectorSql.NameAsync(session, scope, choice.Views) }
            : choice;
    }

    /// <summary>The coverage of a query that only records can answer.</summary>
    public static FlowCoverage OfRecords(ISqlSession session, FlowScope scope) =>
        new(null, scope.From < session.RolledUpUntil ? session.RolledUpUntil : null);

    public static FlowField? CountedAddress(FlowValue measure) => measure switch
    {
        FlowValue.Sources => FlowField.Source,
        FlowValue.Destinations => FlowField.Destination,
        _ => null,
    };

    private static async Task<long?> SmallFlowsUntilAsync(ISqlSession session, FlowScope scope)
    {
        var sql = session.Dialect;
        var latest = sql.Select(
            [("end_ms", SqlType.Int64)],
            $"FROM {sql.RollUps} WHERE is_rest = 1 AND {SqlView.Span(sql, scope)} GROUP BY r0 ORDER BY r0 DESC LIMIT 1");
        return await session.QueryAsync(latest) is [[long last]] ? last + 1 : null;
    }
}
