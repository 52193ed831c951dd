using System.Xml.XPath;
using System.Xml.Xsl;
using Argus.Head.Fleet.Reports;

namespace Argus.Head.Alerting.XPath;

/// <summary>
/// Stands in for each comparison of a path with a number, so that a shape learns what a query has asked of its fills. See
/// <see cref="EmptyQueries"/>.
/// </summary>
internal sealed class TracedComparisons : IXsltContextFunction
{
    public const string Name = "traced-comparison";

    public int Minargs => 3;

    public int Maxargs => 3;

    public XPathResultType ReturnType => XPathResultType.Boolean;

    public XPathResultType[] ArgTypes { get; } = [XPathResultType.NodeSet, XPathResultType.String, XPathResultType.Number];

    /// <summary>The same XPath, with <c>a > 5</c> as <c>boolean(traced-comparison(a, '>', 5))</c>.</summary>
    public static string Rewrite(IReadOnlyList<XPathTerm> terms) =>
        string.Concat(XPathTerm.Split(terms, ",", "or", "and")
            .Select(operand => $" {operand.Operator} {Operand(operand.Terms)}"));

    public object Invoke(XsltContext xsltContext, object[] args, XPathNavigator docContext)
    {
        var (comparison, number) = ((string)args[1], (double)args[2]);
        return ((XPathNodeIterator)args[0]).Cast<XPathNavigator>().Any(node => SignOf(node, number) switch
        {
            null => comparison is "!=",
            < 0 => comparison is "<" or "<=" or "!=",
            0 => comparison is "=" or "<=" or ">=",
            > 0 => comparison is ">" or ">=" or "!=",
        });
    }

    private static int? SignOf(XPathNavigator node, double number) =>
        ((node as TimeLimitedNavigator)?.Inner as FilledNavigator)?.CompareTo(number)
        ?? (node.Evaluate("number(.)") is double value and not double.NaN ? value.CompareTo(number) : null);

    private static string Operand(List<XPathTerm> terms) => XPathTerm.Split(terms, "=", "!=", "<", "<=", ">", ">=") switch
    {
        [(_, var left), (var sign, var right)] when IsPath(left) && IsNumber(right) => Call(left, sign!, right),
        [(_, var left), (var sign, var right)] when IsNumber(left) && IsPath(right) =>
            Call(right, sign![0] == '<' ? sign.Replace('<', '>') : sign.Replace('>', '<'), left),
        _ => Text(terms),
    };

    private static string Call(List<XPathTerm> path, string comparison, List<XPathTerm> number) =>
        $"boolean({Name}({Text(path)}, '{comparison}', {Text(number)}))";

    private static string Text(List<XPathTerm> terms) => string.Join(' ', terms.Select(term =>
        term.Inner is null ? term.Text : $"{term.Text}{Rewrite(term.Inner)}{(term.Text == "(" ? ')' : ']')}"));

    private static bool IsPath(List<XPathTerm> terms) => terms.TrueForAll(term =>
        term is { Text: "|" } or { IsOperator: false, IsLiteral: false, Text: not ("(" or "-") } && !IsNumber([term]));

    private static bool IsNumber(IReadOnlyList<XPathTerm> terms) => terms switch
    {
        [{ Text: "(", Inner: { } inner }] => IsNumber(inner),
        [{ Text: "-" }, var rest] => IsNumber([rest]),
        [var only] => only.Text is [>= '0' and <= '9', ..] or ['.', >= '0' and <= '9', ..],
        _ => false,
    };
}
