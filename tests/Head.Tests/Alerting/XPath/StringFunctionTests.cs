using System.Xml.Linq;
using System.Xml.XPath;
using Argus.Head.Alerting.XPath;
using Argus.Head.Tests.Alerting.Triggers;
using CsCheck;
using static Argus.Head.Tests.Alerting.Triggers.TriggerXml;

namespace Argus.Head.Tests.Alerting.XPath;

public sealed class StringFunctionTests
{
    [Theory]
    [InlineData("translate(//a, 'abca', 'XY')")]
    [InlineData("translate (//a,//b,//absent)")]
    [InlineData("translate(1 div 3, 3, true())")]
    [InlineData("concat(substring-before(//a, 'c'), '|', substring-after(//a, 'c'), '|', substring-after(//a, 'z'))")]
    [InlineData("concat(substring-before(//a, ''), '|', substring-after(//a, ''), '|', contains('', ''))")]
    [InlineData("count(//*[contains(translate(., 'abc', 'ABC'), substring-after('x,(B', ',('))])")]
    [InlineData("string(//a[contains(position(), last())])")]
    [InlineData("string(//a[contains(., 'b')][2])")]
    [InlineData("count(//a[substring-before(., 'c')])")]
    [InlineData("contains(//b | //a, concat('a', 'b')) and //contains[contains(., \"contains(a, b)\")]")]
    [InlineData("count(//arg:probe[contains(@arg:x, 1)]/a) * -translate('1a', 'a', 2)")]
    [InlineData("contains(//a[2]/preceding-sibling::*, 'abc')")]
    public void They_give_what_those_of_the_library_give(string xpath)
    {
        var root = XDocument.Parse("<arg:probe xmlns:arg='urn:argus:report:1' arg:x='21'><a>abcabd</a><b>b</b><a>bb</a>"
            + "<contains>contains(a, b)</contains></arg:probe>").CreateNavigator();
        var namespaces = ConfigXPath.ReadNamespaces(null);
        var ours = StringFunctions.Compile(xpath, namespaces);

        Assert.NotEqual(xpath, ours.Expression);
        Assert.Equal(root.Evaluate(XPathExpression.Compile(xpath, namespaces)), root.Evaluate(ours));
    }

    [Fact]
    public void Long_texts_are_searched_and_translated_as_the_library_does()
    {
        var root = new XDocument().CreateNavigator();
        var texts = Gen.Select(
            Gen.String[Gen.Char["aaaaaaaaaaaaaaaaaaab"], 400, 400], Gen.Int[0, 299], Gen.Int[60, 99], Gen.OneOf("", "b"),
            Gen.String[Gen.Char["bcdef"], 80, 80], Gen.String[Gen.Char["xyz"], 0, 8]);
        texts.Sample(iter: 500, threads: 1, assert: (text, start, length, ending, from, to) =>
        {
            var part = text[start..][..length] + ending;
            Assert.Equal(text.IndexOf(part, StringComparison.Ordinal), LinearText.IndexOf(text, part));
            Assert.Equal(
                root.Evaluate($"translate('{text}cdef', '{from}', '{to}')"), LinearText.Translate(text + "cdef", from, to));
        });
    }

    [Theory]
    [InlineData("//t[string-length(translate(a, b, '')) = 1]")]
    [InlineData("//t[not(contains(c, d))]")]
    [InlineData("//t[substring-before(c, d) = substring-after(c, d)]")]
    public void Two_long_texts_get_their_answer(string xpath)
    {
        var pairs = string.Concat(Enumerable.Repeat("ab", 125_000));
        var findings = Valid(Single(xpath) + "<limits><xpath-time>5s</xpath-time></limits>").TryProbe(
            $"<t><a>{new string('a', 500_000)}z</a><b>{new string('b', 500_000)}a</b>"
            + $"<c>{pairs}{pairs}</c><d>{pairs}ba{pairs[9000..]}</d></t>");

        Assert.Equal((1, 0), (findings.Matches.Count, findings.Failures.Count));
    }

    [Fact]
    public void An_alert_quotes_the_expression_as_it_was_written() =>
        Assert.Equal("contains(/, 'x')", Valid(Single("contains(/, 'x')")).TryProbe("<a>x</a>").Matches.Single().Info);
}
