using Argus.Head.Flows.Settings;
using Argus.Head.Flows.Sql;

namespace Argus.Head.Flows.ClickHouse;

/// <summary>SQL that means the same in every ClickHouse from 18.16 on.</summary>
internal sealed class ClickHouseDialect(ClickHouseSettings settings) : ISqlDialect
{
    // From here on a Float64 has no fraction.
    private const string TwoToThe52 = "4503599627370496";

    public string Records => Everywhere(Tables.Records);

    public string RollUps => Everywhere(Tables.RollUps);

    public string InSubquery => settings.Cluster is null ? "IN" : "GLOBAL IN";

    // A LIMIT cancels the other shards. If 18.16 is still sending them the query, the next one on that connection fails.
    public string FewRows => settings.Cluster is null ? "LIMIT 1" : "GROUP BY r0";

    public static string NameOf(SqlType type) => type == SqlType.Text ? "String" : type.ToString();

    /// <summary>The part of a table that is on the server which is asked.</summary>
    public string Local(Table table) => $"`{settings.Database}`.{table.Name}";

    /// <summary>The table on all shards.</summary>
    public string Everywhere(Table table) =>
        settings.Cluster is null ? Local(table) : $"`{settings.Database}`.{table.DistributedName}";

    public string Cast(string number, SqlType type) => $"to{NameOf(type)}({number})";

    // Versions differ in what round() does with a half, and an addition rounds it to even in all of them.
    public string Rounded(string number) => $"toInt64(({number} + {TwoToThe52}) - {TwoToThe52})";

    public string Text(string hex) => $"unhex('{hex}')";

    public string Matches(string text, string pattern) => $"match({text}, {this.Literal(pattern)})";

    public string EachMatch(string text, string pattern) => $"arrayJoin(extractAll({text}, {this.Literal(pattern)}))";

    public string Member(string json, string name) => $"visitParamExtractString({json}, {this.Literal(name)})";

    public string Member(string json, string name, SqlType type) =>
        Cast($"visitParamExtractUInt({json}, {this.Literal(name)})", type);

    public string BitAnd(string left, string right) => $"bitAnd({left}, {right})";

    public string Quotient(string dividend, string divisor) => $"intDiv({dividend}, {divisor})";

    public string Sum(string number) => $"sum(toUInt64({number}))";

    public string? SumOfAllRows(string column) => null;
}
