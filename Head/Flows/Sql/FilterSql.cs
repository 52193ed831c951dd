using Argus.Eye.Contracts.Flows;
using Argus.Head.Flows.Model;
using static Argus.Head.Flows.Sql.SqlText;

namespace Argus.Head.Flows.Sql;

internal static class FilterSql
{
    public static string Of(ISqlDialect sql, SqlView view, FlowFilter filter) => filter switch
    {
        FlowFilter.AllOf all => All(all.Parts.Select(part => Of(sql, view, part))),
        FlowFilter.AnyOf any => Any(any.Parts.Select(part => Of(sql, view, part))),
        FlowFilter.Not not => $"(NOT ({Of(sql, view, not.Part)}))",
        FlowFilter.AddressRange range => Between(sql, view.Columns(range.Field), range.First, range.Last),
        FlowFilter.NumberRange { Field: FlowField.SourcePort or FlowField.DestinationPort, Most: > 0 } ports =>
            All(Between(sql, view.StoredPort(ports.Field), ports.Least, ports.Most), PortsSql.MayHavePorts),
        FlowFilter.NumberRange range => Between(sql, view.Column(range.Field), range.Least, range.Most),
        FlowFilter.HasBits has => $"{sql.BitAnd(view.Column(has.Field), sql.Literal(has.Bits))} = {sql.Literal(has.Bits)}",
        FlowFilter.TextIs text => $"{view.Text(text.Field, text.Label)} = {sql.Literal(text.Text)}",
        FlowFilter.TextLike like => Like(sql, view.Text(like.Field, like.Label), like.Parts),
        _ => throw new ArgumentOutOfRangeException(nameof(filter)),
    };

    public static IEnumerable<FlowField> FieldsOf(FlowFilter filter) => filter switch
    {
        FlowFilter.AllOf all => all.Parts.SelectMany(FieldsOf),
        FlowFilter.AnyOf any => any.Parts.SelectMany(FieldsOf),
        FlowFilter.Not not => FieldsOf(not.Part),
        FlowFilter.AddressRange range => [range.Field],
        FlowFilter.NumberRange range => [range.Field],
        FlowFilter.HasBits has => [has.Field],
        FlowFilter.TextIs text => [text.Field],
        FlowFilter.TextLike like => [like.Field],
        _ => throw new ArgumentOutOfRangeException(nameof(filter)),
    };

    /// <summary>The records of which either direction passes.</summary>
    public static string EitherWay(ISqlDialect sql, FlowFilter filter) => filter is FlowFilter.AllOf { Parts: [] }
        ? Always
        : Any(new SqlView(sql, FlowSide.Forward).Passing(filter), new SqlView(sql, FlowSide.Reverse).Passing(filter));

    public static string Between(ISqlDialect sql, string[] halves, FlowAddress first, FlowAddress last)
    {
        var (high, low) = (halves[0], halves[1]);
        return first.High == last.High
            ? All($"{high} = {sql.Literal(first.High)}", Between(sql, low, first.Low, last.Low))
            : All(
                Between(sql, high, first.High, last.High),
                Any($"{high} > {sql.Literal(first.High)}", $"{low} >= {sql.Literal(first.Low)}"),
                Any($"{high} < {sql.Literal(last.High)}", $"{low} <= {sql.Literal(last.Low)}"));
    }

    // Not LIKE, which in DuckDB backtracks without end on many wildcards.
    private static string Like(ISqlDialect sql, string text, IEnumerable<string> parts)
    {
        static string Escaped(string part) =>
            string.Concat(part.Select(character => @"\.+*?()|[]{}^$".Contains(character) ? $@"\{character}" : $"{character}"));
        return All($"{text} != ''", sql.Matches(text, $"^{string.Join(".*", parts.Select(Escaped))}$"));
    }

    private static string Between(ISqlDialect sql, string number, ulong least, ulong most) => least == most
        ? $"{number} = {sql.Literal(least)}"
        : All(least == 0 ? Always : $"{number} >= {sql.Literal(least)}",
            most == ulong.MaxValue ? Always : $"{number} <= {sql.Literal(most)}");
}
