namespace Argus.Head.Alerting.XPath;

/// <summary>Works out on which side of its <c>$threshold</c> an XPath holds. Measured values are taken to be positive.</summary>
internal static class ThresholdSide
{
    private static readonly string[][] OperatorsByPrecedence =
        [["or", "and", "|"], ["=", "!=", ","], ["<", "<=", ">", ">="], ["+", "-"], ["*", "div", "mod"]];

    /// <summary>True if it holds above the threshold, false if below, and null if that cannot be told.</summary>
    public static bool? IsUpper(string xpath) => Slope(XPathTerm.Parse(xpath), 0) switch
    {
        < 0 => true,
        > 0 => false,
        _ => null,
    };

    // 1 if the value grows or becomes true as the threshold rises, -1 for the reverse, 0 if it stays, and null if unknown.
    private static int? Slope(IReadOnlyList<XPathTerm> terms, int level)
    {
        if (level == OperatorsByPrecedence.Length)
        {
            return Combine(terms.Select((term, index) => SlopeOf(term, index > 0 ? terms[index - 1].Text : ""))) * SignOf(terms);
        }

        var operands = XPathTerm.Split(terms, OperatorsByPrecedence[level]);
        return Combine(operands.Select((operand, index) => Slope(operand.Terms, level + 1) is var slope and not 0
            ? slope * Weight(operands, index)
            : 0));
    }

    private static int? Weight(List<(string? Operator, List<XPathTerm> Terms)> operands, int index) =>
        operands.ElementAtOrDefault(1).Operator switch
        {
            null or "or" or "and" or "|" => 1,
            ">" or ">=" when operands.Count == 2 => index == 0 ? 1 : -1,
            "<" or "<=" when operands.Count == 2 => index == 0 ? -1 : 1,
            "+" or "-" => operands[index].Operator == "-" ? -1 : 1,
            "*" or "div" when operands.TrueForAll(each => each.Operator != "mod") => operands.Where((_, other) => other != index)
                .Aggregate(operands[index].Operator == "div" ? -1 : 1, (sign, other) => sign * SignOf(other.Terms)),
            _ => null,
        };

    private static int SignOf(IReadOnlyList<XPathTerm> operand) => operand is [{ Text: "-" }, ..] ? -1 : 1;

    private static int? SlopeOf(XPathTerm term, string before) => term switch
    {
        { Text: "$threshold" } => 1,
        { Inner: null } => 0,
        _ => (Slope(term.Inner, 0), term.Text == "[" ? "" : before) switch
        {
            (0, _) => 0,
            (var slope, "not") => -slope,
            (var slope, "" or "-" or "boolean" or "number" or "count" or "sum" or "round" or "floor" or "ceiling") => slope,
            _ => null,
        },
    };

    private static int? Combine(IEnumerable<int?> slopes) => slopes.Where(slope => slope != 0).Distinct().ToList() switch
    {
        [] => 0,
        [var only] => only,
        _ => null,
    };
}
