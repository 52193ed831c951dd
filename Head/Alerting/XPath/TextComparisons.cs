namespace Argus.Head.Alerting.XPath;

/// <summary>XPath 1.0 orders only numbers, so a comparison such as <c>used > "90%"</c> is false whatever the report.</summary>
internal static class TextComparisons
{
    private const NumberStyles XPathNumber = NumberStyles.Float & ~NumberStyles.AllowExponent;

    /// <summary>The literals, in their quotes, that are ordered against something and are no numbers.</summary>
    public static IEnumerable<string> In(IReadOnlyList<XPathTerm> terms)
    {
        var own =
            from part in XPathTerm.Split(terms, ",", "or", "and", "=", "!=")
            let sides = XPathTerm.Split(part.Terms, "<", "<=", ">", ">=")
            where sides.Count > 1
            from side in sides
            where side.Terms is [{ IsLiteral: true }]
            let literal = side.Terms[0].Text
            where !double.TryParse(literal[1..^1], XPathNumber, CultureInfo.InvariantCulture, out _)
            select literal;
        return own.Concat(terms.SelectMany(term => term.Inner is null ? [] : In(term.Inner)));
    }
}
