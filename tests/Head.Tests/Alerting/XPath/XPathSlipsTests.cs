using System.Xml.XPath;
using Argus.Head.Alerting.XPath;

namespace Argus.Head.Tests.Alerting.XPath;

public class XPathSlipsTests
{
    private const string Whole =
        "//a[@b = 'x [' and not(c/text()) or -d * 2 >= count(../*) div 1.5][self::e | /]/@* != concat(\"'\", and, f-g)";

    [Theory]
    [InlineData("//a[b > 90", "the [ after '//a' is never closed; add ] where it ends")]
    [InlineData("//a[not(b", "the ( after '//a[not' is never closed; add )] where it ends")]
    [InlineData("//a[b > ", "it stops after >; add a name or a value, and then ]")]
    [InlineData("//a/", "it stops after /; add a name or a value")]
    [InlineData("a and", "it stops after and; add a name or a value")]
    [InlineData("//a[b > ]", "something is missing before the ] after '//a[b >'; add a name or a value there")]
    [InlineData("> 5", "something is missing before the > at its start; add a name or a value there")]
    [InlineData("//a[@b = 'x and @c = 'y']", "the ' after '//a[@b = 'x and @c = 'y' is never closed; add ' where that text ends")]
    [InlineData("//a[not(b]", "the ( after '//a[not' is closed by ]; add ) before that")]
    [InlineData("//a[b]]", "the ] after '//a[b]' closes nothing; remove it, or add its [")]
    [InlineData("//a[b &lt; 5]", "XPath has no &lt;; write < instead")]
    [InlineData("a && b", "XPath has no &&; write and instead")]
    [InlineData("a == 1", "XPath has no ==; write = instead")]
    [InlineData("a = “b”", "XPath has no “; write \" instead")]
    [InlineData("!a", "XPath has no !; write not(…) or != instead")]
    [InlineData("a AND b", "write AND in lower case")]
    [InlineData("a > 90%", "% cannot follow 90; write a plain number with no unit")]
    [InlineData("a b", "b cannot stand after 'a'; put an operator such as and or = before it, or quotes around a text")]
    [InlineData(" ", "it is empty; write a path such as used-percent")]
    public void A_slip_is_named_with_its_fix(string xpath, string expected)
    {
        Assert.False(Compiles(xpath));
        Assert.Equal(expected, XPathSlips.In(xpath));
    }

    [Fact]
    public void Wherever_typing_stops_a_slip_is_named_exactly_if_it_does_not_compile()
    {
        var beginnings = Enumerable.Range(0, Whole.Length + 1).Select(length => Whole[..length]);

        Assert.True(Compiles(Whole));
        Assert.All(beginnings, xpath => Assert.Equal(Compiles(xpath), XPathSlips.In(xpath) is null));
    }

    private static bool Compiles(string xpath) => Record.Exception(() => XPathExpression.Compile(xpath)) is null;
}
