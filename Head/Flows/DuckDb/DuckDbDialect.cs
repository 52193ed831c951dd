using Argus.Head.Flows.Sql;

namespace Argus.Head.Flows.DuckDb;

internal sealed class DuckDbDialect : ISqlDialect
{
    public string Records => "records";

    public string RollUps => "all_rollups";

    public string InSubquery => "IN";

    public static string NameOf(SqlType type) => type switch
    {
        SqlType.UInt8 => "UTINYINT",
        SqlType.UInt16 => "USMALLINT",
        SqlType.UInt32 => "UINTEGER",
        SqlType.UInt64 => "UBIGINT",
        SqlType.Int64 => "BIGINT",
        SqlType.Float64 => "DOUBLE",
        _ => "VARCHAR",
    };

    public string Cast(string number, SqlType type) => $"CAST({number} AS {NameOf(type)})";

    public string Rounded(string number) => Cast(number, SqlType.Int64);

    public string Text(string hex) => $"decode(unhex('{hex}'))";

    public string Matches(string text, string pattern) => $"regexp_matches({text}, {this.Literal(pattern)})";

    public string EachMatch(string text, string pattern) => $"unnest(regexp_extract_all({text}, {this.Literal(pattern)}, 1))";

    // Most rows have no such member, and are not parsed.
    public string Member(string json, string name) => SqlText.If(
        Has(json, name), $"coalesce(TRY(json_extract_string({json}, {this.Literal("/" + name)})), '')", "''");

    public string Member(string json, string name, SqlType type) => SqlText.If(
        Has(json, name), $"coalesce(TRY_CAST({Member(json, name)} AS {NameOf(type)}), {Cast("0", type)})", Cast("0", type));

    public string BitAnd(string left, string right) => $"({left} & {right})";

    public string Quotient(string dividend, string divisor) => $"({dividend} // {divisor})";

    public string Sum(string number) => Narrowed($"sum({number})");

    public string SumOfAllRows(string column) => Narrowed($"sum({column}) OVER ()");

    private string Has(string json, string name) => $"contains({json}, {this.Literal($"\"{name}\":")})";

    /// <summary>DuckDB sums in 128 bits. The cap leaves room to add to a sum.</summary>
    private string Narrowed(string sum) => Cast($"least(coalesce({sum}, 0), {long.MaxValue})", SqlType.UInt64);
}
