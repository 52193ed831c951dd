namespace Argus.Head.Flows.Sql;

/// <summary>The only ways in which a value gets into SQL, and the phrases that all queries share.</summary>
internal static class SqlText
{
    public const string Always = "1 = 1";
    public const string Never = "1 = 0";

    /// <summary>A large number is given its type, or it would widen the column that it meets.</summary>
    public static string Literal(this ISqlDialect sql, ulong number) =>
        number <= int.MaxValue ? $"{number}" : sql.Cast($"{number}", SqlType.UInt64);

    public static string Literal(this ISqlDialect sql, long number) =>
        sql.Cast(number.ToString(CultureInfo.InvariantCulture), SqlType.Int64);

    public static string Literal(this ISqlDialect sql, string text) =>
        text.Length == 0 ? "''" : sql.Text(Convert.ToHexString(Encoding.UTF8.GetBytes(text)));

    public static string EndsIn(this ISqlDialect sql, long from, long to) =>
        $"end_ms >= {sql.Literal(from)} AND end_ms < {sql.Literal(to)}";

    public static string If(string condition, string then, string otherwise) =>
        $"CASE WHEN {condition} THEN {then} ELSE {otherwise} END";

    public static string All(params IEnumerable<string> conditions) =>
        Joined([.. conditions.Where(each => each != Always)], " AND ", Always);

    public static string Any(params IEnumerable<string> conditions) => Joined([.. conditions], " OR ", Never);

    public static string List(IEnumerable<string> items) => string.Join(", ", items);

    /// <summary>In ClickHouse an alias hides a column throughout its query, so each level has a prefix of its own.</summary>
    public static string[] Names(string prefix, int count) => [.. Enumerable.Range(0, count).Select(index => $"{prefix}{index}")];

    public static IEnumerable<string> Named(string prefix, IEnumerable<string> expressions) =>
        expressions.Select((each, index) => $"{each} AS {prefix}{index}");

    public static string GroupBy(IReadOnlyCollection<string> names) => names.Count == 0 ? "" : $" GROUP BY {List(names)}";

    /// <summary>A query whose numbers all have one of the wide types that a session reads.</summary>
    public static SqlQuery Select(this ISqlDialect sql, IEnumerable<(string Expression, SqlType Type)> columns, string rest)
    {
        var wide = columns.Select(column =>
            (column.Expression, Type: column.Type < SqlType.UInt64 ? SqlType.UInt64 : column.Type)).ToList();
        var expressions = wide.Select(
            column => column.Type == SqlType.Text ? column.Expression : sql.Cast(column.Expression, column.Type));
        return new($"SELECT {List(Named("r", expressions))} {rest}", [.. wide.Select(column => column.Type)]);
    }

    private static string Joined(string[] conditions, string word, string ifNone) => conditions switch
    {
        [] => ifNone,
        [var only] => only,
        _ => $"({string.Join(word, conditions)})",
    };
}
