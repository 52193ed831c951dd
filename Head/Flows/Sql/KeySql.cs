using Argus.Eye.Contracts.Flows;
using Argus.Head.Flows.Model;
using static Argus.Head.Flows.Sql.SqlText;

namespace Argus.Head.Flows.Sql;

/// <summary>The keys of a query as columns, of which an address takes two.</summary>
/// <param name="collector">See <see cref="ViewChoice.Collector"/>.</param>
internal sealed class KeySql(ISqlDialect sql, IReadOnlyList<FlowKey> keys, string collector = CollectorSql.Column)
{
    public IReadOnlyList<SqlType> Types { get; } =
    [
        .. keys.SelectMany<FlowKey, SqlType>(key =>
            SqlView.IsAddress(key.Field)
                ? [SqlType.UInt64, SqlType.UInt64]
                : [SqlView.IsText(key.Field) ? SqlType.Text : SqlType.UInt64]),
    ];

    public IEnumerable<string> Columns(SqlView view) => keys.SelectMany(key => key.Field switch
    {
        FlowField.Collector => [collector],
        FlowField.Labels => [view.Text(key.Field, key.Label)],
        var field => SqlView.IsAddress(field) ? Network(view.Columns(field), key) : view.Columns(field),
    });

    /// <summary>The rows that know their key. The others count only in totals.</summary>
    public string IsKnown(SqlView view) =>
        view.Side == FlowSide.RolledUp ? All(keys.Select(key => RollUpSql.Knows(view, key.Field))) : Always;

    public string Is(SqlView view, IReadOnlyList<object> key)
    {
        var literals = key.SelectMany<object, string>(value => value switch
        {
            FlowAddress address => [sql.Literal(address.High), sql.Literal(address.Low)],
            string text => [sql.Literal(text)],
            _ => [sql.Literal((ulong)value)],
        });
        return All(Columns(view).Zip(literals, (column, literal) => $"{column} = {literal}").Prepend(IsKnown(view)));
    }

    /// <param name="row">It begins with the values of <see cref="Columns"/>.</param>
    public IReadOnlyList<object> Read(object[] row)
    {
        var next = 0;
        return [.. keys.Select(
            key => SqlView.IsAddress(key.Field) ? new FlowAddress((ulong)row[next++], (ulong)row[next++]) : row[next++])];
    }

    private string[] Network(string[] halves, FlowKey key)
    {
        if (key is { V4Prefix: >= 32, V6Prefix: >= 128 })
        {
            return halves;
        }

        var v6 = new FlowAddress(ulong.MaxValue, ulong.MaxValue).Masked(Math.Max(key.V6Prefix, 0));
        var v4 = FlowAddress.V4(uint.MaxValue).Masked(Math.Max(key.V4Prefix, 0));
        var isV4 = FilterSql.Between(sql, halves, FlowAddress.V4(0), FlowAddress.V4(uint.MaxValue));
        return [Masked(halves[0], v6.High), If(isV4, Masked(halves[1], v4.Low), Masked(halves[1], v6.Low))];
    }

    private string Masked(string half, ulong mask) => sql.BitAnd(half, sql.Cast(sql.Literal(mask), SqlType.UInt64));
}
