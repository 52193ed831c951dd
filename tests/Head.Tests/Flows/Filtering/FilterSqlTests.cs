using System.Text;
using System.Text.RegularExpressions;
using Argus.Head.Flows.ClickHouse;
using Argus.Head.Flows.DuckDb;
using Argus.Head.Flows.Filtering;
using Argus.Head.Flows.Model;
using Argus.Head.Flows.Sql;

namespace Argus.Head.Tests.Flows.Filtering;

public partial class FilterSqlTests
{
    private static ISqlDialect[] Dialects => [new DuckDbDialect(), new ClickHouseDialect(new([], "argus", "flows", null, null))];

    [Fact]
    public void A_text_from_a_filter_or_an_exporter_changes_only_the_hex_digits_of_one_literal()
    {
        var random = new RandomFilters(seed: 4);
        foreach (var sql in Dialects)
        {
            var (view, key) = (new SqlView(sql, FlowSide.Forward), new FlowKey(FlowField.User));
            string SqlFor(string text) =>
                $"{view.Passing(FilterParser.Parse(FilterText.Of(key, text)))}; {new KeySql(sql, [key]).Is(view, [text])}";

            foreach (var text in Enumerable.Range(0, 1000).Select(_ => random.Text()).Where(text => text.Length > 0))
            {
                Assert.Equal(SqlFor("z").Replace("'7A'", $"'{Convert.ToHexString(Encoding.UTF8.GetBytes(text))}'"), SqlFor(text));
            }
        }
    }

    [Fact]
    public void Any_filter_becomes_SQL_with_no_comment_no_second_statement_and_nothing_but_hex_digits_in_quotes()
    {
        var random = new RandomFilters(seed: 5);
        foreach (var sql in Dialects)
        {
            for (var round = 0; round < 500; round++)
            {
                Assert.Matches(
                    Harmless(), FilterSql.EitherWay(sql, FilterParser.Parse(FilterPrinter.Print(random.Tree(depth: 3)))));
            }
        }
    }

    [GeneratedRegex(@"\A(?>[A-Za-z0-9_ (),=<>&*+!%]|- |// |'[0-9A-F]*')*\z")]
    private static partial Regex Harmless();
}
