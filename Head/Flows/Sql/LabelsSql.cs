using Argus.Eye.Contracts.Flows;
using Argus.Head.Flows.Model;

namespace Argus.Head.Flows.Sql;

internal static class LabelsSql
{
    public const int MostNames = 50;

    // A quote within a value is escaped, so only a name looks like this.
    private const string Name = "\"([a-z0-9_-]+)\":";

    /// <summary>The first in order of the names that labels have in a span, whatever its filter.</summary>
    public static async Task<IReadOnlyList<string>> LabelNamesAsync(this ISqlSession session, FlowScope scope)
    {
        var sql = session.Dialect;
        string[] tables = scope.From < session.RolledUpUntil ? [sql.Records, sql.RollUps] : [sql.Records];
        SortedSet<string> names = new(StringComparer.Ordinal);
        foreach (var table in tables)
        {
            var distinct = $"SELECT labels FROM {table} WHERE {SqlView.Span(sql, scope)} AND labels != '' GROUP BY labels";
            var rows = await session.QueryAsync(sql.Select(
                [("a0", SqlType.Text)],
                $"FROM (SELECT {sql.EachMatch("labels", Name)} AS a0 FROM ({distinct})) GROUP BY a0 ORDER BY a0 "
                + $"LIMIT {MostNames}"));
            names.UnionWith(rows.Select(row => (string)row[0]).Where(FlowLabels.IsName));
        }

        return [.. names.Take(MostNames)];
    }
}
