using System.Text;
using System.Text.RegularExpressions;
using Argus.Head.Flows.ClickHouse;
using Argus.Head.Flows.DuckDb;
using Argus.Head.Flows.Filtering;
using Argus.Head.Flows.Model;
using Argus.Head.Flows.Sql;
using CsCheck;

namespace Argus.Head.Tests.Flows.Filtering;

public partial class FilterSqlTests
{
    private static ISqlDialect[] Dialects => [new DuckDbDialect(), new ClickHouseDialect(new([], "argus", "flows", null, null))];

    [Fact]
    public void A_text_from_a_filter_or_an_exporter_changes_only_the_hex_digits_of_one_literal()
    {
        foreach (var sql in Dialects)
        {
            var (view, key) = (new SqlView(sql, FlowSide.Forward), new FlowKey(FlowField.User));
            string SqlFor(string text) =>
                $"{view.Passing(FilterParser.Parse(FilterText.Of(key, text)))}; {new KeySql(sql, [key]).Is(view, [text])}";

            RandomFilters.Text.Where(text => text.Length > 0).Sample(iter: 1000, threads: 1, assert: text => Assert.Equal(
                SqlFor("z").Replace("'7A'", $"'{Convert.ToHexString(Encoding.UTF8.GetBytes(text))}'"), SqlFor(text)));
        }
    }

    [Fact]
    public void Any_filter_becomes_SQL_with_no_comment_no_second_statement_and_nothing_but_hex_digits_in_quotes()
    {
        foreach (var sql in Dialects)
        {
            RandomFilters.Tree(depth: 3).Select(filter => FilterPrinter.Print(filter)).Sample(
                text => Assert.Matches(Harmless(), FilterSql.EitherWay(sql, FilterParser.Parse(text))), iter: 500, threads: 1);
        }
    }

    [GeneratedRegex(@"\A(?>[A-Za-z0-9_ (),=<>&*+!%]|- |// |'[0-9A-F]*')*\z")]
    private static partial Regex Harmless();
}
