using System.Text;
using Argus.Head.Platform.Configuration;

namespace Argus.Head.Tests.Platform.Configuration;

public class UnescapedTextTests
{
    [Theory]
    [InlineData("<e>//a[b < 5]</e>", "//a[b < 5]", "//a[b &lt; 5]")]
    [InlineData("<e>//a[b<c and d<=5]</e>", "//a[b<c and d<=5]", "//a[b&lt;c and d&lt;=5]")]
    [InlineData("<e>a <b\n</e>", "a <b", "a &lt;b")]
    [InlineData("<e>a </b</e>", "a </b", "a &lt;/b")]
    [InlineData("<e>//a[b[c]]>5</e>", "//a[b[c]]>5", "//a[b[c]]&gt;5")]
    [InlineData("<e>Argus <a@example.org></e>", "Argus <a@example.org>", "Argus &lt;a@example.org>")]
    [InlineData("<e><a@example.org></e>", "<a@example.org>", "&lt;a@example.org>")]
    [InlineData("<e>Mount <name> is full</e>", "Mount <name> is full", "Mount &lt;name> is full")]
    [InlineData("<e>?a=1&b=2&amp;c=3&#38;</e>", "?a=1&b=2&amp;c=3&#38;", "?a=1&amp;b=2&amp;c=3&#38;")]
    [InlineData("<e>R&D; <![CDATA[<&]]><!--<&--></e>", "R&D; <![CDATA[<&]]><!--<&-->", "R&amp;D; <![CDATA[<&]]><!--<&-->")]
    [InlineData("<e a='1' b=\"x < y & z\"/>", "x < y & z", "x &lt; y &amp; z")]
    [InlineData("<e/> this & that <e/>", "this & that", "this &amp; that")]
    public void The_text_is_quoted_with_a_form_that_parses(string content, string typed, string mended)
    {
        var problem = Assert.Single(ProblemsOf(content));

        Assert.Equal((2, $"change '{typed}' to '{mended}'"), (problem.Line, problem.Correction));
        Assert.DoesNotContain(typed, problem.ToString());
        Assert.DoesNotContain(ProblemsOf(content.Replace(typed, mended)), each => each.Cause.Contains("(column"));
    }

    [Theory]
    [InlineData("<a><name>x</name\n<class>y</class></a>")]
    [InlineData("<a><name>x<name>\n<name>y</name></a>")]
    [InlineData("<a><name>x</nam>\n<name>y</name></a>")]
    [InlineData("<a>\n <name\n</a>")]
    [InlineData("<a><b c=d>x</b></a>")]
    [InlineData("<a><b c='d>x</b>\n<b c='d'/></a>")]
    [InlineData("<a>note <b c='d'/></a>\n</c>")]
    [InlineData("<a><!-- a < b & c</a>")]
    public void A_broken_tag_is_not_taken_for_text(string content) =>
        Assert.Null(Assert.Single(ProblemsOf(content)).Correction);

    [Fact]
    public void Every_line_is_listed_at_once_beside_an_earlier_error()
    {
        var problems = ProblemsOf("<a></b>\r\n<e>\r\n  a < 1\r\n  or b\r\n  or c < 2 && d\r\n</e>");

        Assert.Equal([2, 4, 6], problems.Select(problem => problem.Line));
        Assert.Equal(
            "<e> holds < and &, which XML takes for markup; write &lt; and &amp; instead (column 8): "
                + "change 'or c < 2 && d' to 'or c &lt; 2 &amp;&amp; d'",
            problems[2].WithCorrection().Cause);
    }

    [Theory]
    [InlineData("& ")]
    [InlineData("<e>&</e>\n")]
    [InlineData("<e a='")]
    [InlineData("<e><!-- </e>")]
    [InlineData("<e><!-- -->x</e>&")]
    [InlineData("<aaaaaaaaaa")]
    public void A_large_text_gives_a_few_short_problems(string piece)
    {
        var problems = ProblemsOf(string.Concat(Enumerable.Repeat(piece, 50_000)));

        Assert.InRange(problems.Count, 1, 21);
        Assert.All(problems, problem => Assert.InRange(problem.Correction?.Length ?? 0, 0, 2000));
    }

    private static IReadOnlyList<ConfigProblem> ProblemsOf(string content) =>
        new ConfigLoader().Load("c.xml", Encoding.UTF8.GetBytes($"<argus-config>\n{content}\n</argus-config>")).Problems;
}
