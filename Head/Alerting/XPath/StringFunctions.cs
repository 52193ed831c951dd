using System.Xml;
using System.Xml.XPath;
using System.Xml.Xsl;

namespace Argus.Head.Alerting.XPath;

/// <summary>
/// Stands in for the string functions of System.Xml that take the product of their arguments' lengths. Those never touch the
/// navigator meanwhile, so no time limit could stop them. It also resolves every name, so it words the errors for unknown ones.
/// </summary>
internal sealed class StringFunctions(IXmlNamespaceResolver namespaces, bool isRewritten) : XsltContext
{
    private const string Mark = "linear-";

    private static readonly Dictionary<string, Function> Functions = new()
    {
        ["translate"] = new(XPathResultType.String, 3, texts => LinearText.Translate(texts[0], texts[1], texts[2])),
        ["contains"] = new(XPathResultType.Boolean, 2, texts => LinearText.IndexOf(texts[0], texts[1]) >= 0),
        ["substring-before"] = new(
            XPathResultType.String, 2, texts => texts[0][..Math.Max(LinearText.IndexOf(texts[0], texts[1]), 0)]),
        ["substring-after"] = new(
            XPathResultType.String, 2,
            texts => LinearText.IndexOf(texts[0], texts[1]) is >= 0 and var at ? texts[0][(at + texts[1].Length)..] : ""),
    };

    public override bool Whitespace => false;

    /// <exception cref="XPathException">It is not XPath 1.0, or has an unknown prefix.</exception>
    public static XPathExpression Compile(string xpath, IXmlNamespaceResolver namespaces)
    {
        // First as it was written, so that an error speaks of that text.
        var plain = XPathExpression.Compile(xpath, new StringFunctions(namespaces, isRewritten: false));
        var rewritten = Rewrite(xpath);
        return rewritten == xpath
            ? plain
            : XPathExpression.Compile(rewritten, new StringFunctions(namespaces, isRewritten: true));
    }

    /// <summary>For one that <see cref="Compile"/> takes, with <see cref="TracedComparisons"/>; null if it has none.</summary>
    public static XPathExpression? CompileTraced(string xpath, IXmlNamespaceResolver namespaces)
    {
        try
        {
            var traced = TracedComparisons.Rewrite(XPathTerm.Parse(Rewrite(xpath)));
            return traced.Contains(TracedComparisons.Name, StringComparison.Ordinal)
                ? XPathExpression.Compile(traced, new StringFunctions(namespaces, isRewritten: true))
                : null;
        }
        catch (XPathException)
        {
            // The calls have made it too deep, so it is run in full each time.
            return null;
        }
    }

    public override string LookupNamespace(string prefix) => prefix.Length == 0
        ? ""
        : namespaces.LookupNamespace(prefix)
            ?? throw new XPathException($"Namespace prefix '{prefix}' is not defined. Declare it in <namespaces>.");

    public override IXsltContextFunction ResolveFunction(string prefix, string name, XPathResultType[] ArgTypes) =>
        isRewritten
            ? name == TracedComparisons.Name ? new TracedComparisons() : Functions[name[Mark.Length..]]
            : throw new XPathException($"it uses {name}(), a function that XPath 1.0 does not have.");

    public override IXsltContextVariable ResolveVariable(string prefix, string name) =>
        throw new XPathException($"it uses a variable, ${name}. The only one is $threshold, in an <expression>.");

    public override int CompareDocument(string baseUri, string nextbaseUri) => string.CompareOrdinal(baseUri, nextbaseUri);

    public override bool PreserveWhitespace(XPathNavigator node) => true;

    private static string Rewrite(string xpath) => Write(new(), XPathTerm.Parse(xpath), xpath, 0, xpath.Length).ToString();

    // contains(a, b) becomes boolean(linear-contains(string(a), string( b))). The outer call tells the compiler that it is no
    // position, and the inner ones leave the conversions to System.Xml. All else is copied as it stands.
    private static StringBuilder Write(StringBuilder text, IReadOnlyList<XPathTerm> terms, string xpath, int from, int to)
    {
        foreach (var (index, term) in terms.Index())
        {
            if (term.Inner is not { } inner)
            {
                continue;
            }

            if (term.Text == "(" && index > 0 && Functions.TryGetValue(terms[index - 1].Text, out var function))
            {
                var (name, type) = (terms[index - 1], function.ReturnType == XPathResultType.Boolean ? "boolean" : "string");
                text.Append(xpath.AsSpan(from..name.Start)).Append(type).Append('(').Append(Mark).Append(name.Text).Append('(');
                from = term.Start + 1;
                var ends = inner.Where(each => each.Text == ",").Select(comma => comma.Start).Append(term.End);
                foreach (var (argument, end) in XPathTerm.Split(inner, ",").Zip(ends))
                {
                    Write(text.Append("string("), argument.Terms, xpath, from, end).Append(end == term.End ? ")))" : "),");
                    from = end + 1;
                }
            }
            else
            {
                Write(text, inner, xpath, from, term.End);
                from = term.End;
            }
        }

        return text.Append(xpath.AsSpan(from..to));
    }

    private sealed class Function(XPathResultType returnType, int arity, Func<string[], object> apply) : IXsltContextFunction
    {
        public int Minargs => arity;

        public int Maxargs => arity;

        public XPathResultType ReturnType => returnType;

        public XPathResultType[] ArgTypes { get; } = [.. Enumerable.Repeat(XPathResultType.String, arity)];

        public object Invoke(XsltContext xsltContext, object[] args, XPathNavigator docContext)
        {
            var texts = Array.ConvertAll(args, argument => (string)argument);
            (docContext as TimeLimitedNavigator)?.Charge(texts.Sum(text => (long)text.Length));
            return apply(texts);
        }
    }
}
