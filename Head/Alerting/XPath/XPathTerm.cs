using System.Text.RegularExpressions;

namespace Argus.Head.Alerting.XPath;

/// <summary>A token of an XPath, or a pair of brackets with the terms between them. System.Xml shows no syntax tree.</summary>
/// <param name="Start">Its offset in the XPath.</param>
/// <param name="Inner">Null for a token. Otherwise <paramref name="Text"/> is the opening bracket.</param>
internal sealed partial record XPathTerm(string Text, int Start, bool IsOperator, IReadOnlyList<XPathTerm>? Inner)
{
    /// <summary>The offset of the closing bracket.</summary>
    public int End { get; private set; }

    public bool IsLiteral => Text[0] is '\'' or '"';

    /// <summary>An operator after an operand, and else a name or a sign.</summary>
    public static bool IsWord(string token) => token is "*" or "-" or "and" or "or" or "div" or "mod";

    /// <summary>Always an operator.</summary>
    public static bool IsSymbol(string token) => token is "," or "|" or "+" or "=" or "!=" or "<" or "<=" or ">" or ">=";

    /// <summary>Of any text, with their offsets.</summary>
    public static List<(string Text, int Start)> Tokens(string xpath) =>
        [.. Token().Matches(xpath).Select(token => (token.Value, token.Index))];

    /// <param name="xpath">One that compiles, but for its variables.</param>
    public static List<XPathTerm> Parse(string xpath)
    {
        Stack<List<XPathTerm>> outer = [];
        List<XPathTerm> terms = [];
        foreach (Match token in Token().Matches(xpath))
        {
            if (token.Value is ")" or "]")
            {
                if (outer.TryPop(out var around))
                {
                    terms = around;
                    terms[^1].End = token.Index;
                }
            }
            else if (token.Value is "(" or "[")
            {
                List<XPathTerm> inner = [];
                terms.Add(new(token.Value, token.Index, IsOperator: false, inner));
                outer.Push(terms);
                terms = inner;
            }
            else
            {
                var followsOperand = terms is [.., { IsOperator: false, Text: not ("@" or "::" or "/" or "//") }];
                var isOperator = IsWord(token.Value) ? followsOperand && terms[^1].Text != "-" : IsSymbol(token.Value);
                terms.Add(new(token.Value, token.Index, isOperator, null));
            }
        }

        return terms;
    }

    /// <summary>The operands between any of <paramref name="operators"/>, each with the operator before it.</summary>
    public static List<(string? Operator, List<XPathTerm> Terms)> Split(IReadOnlyList<XPathTerm> terms, params string[] operators)
    {
        List<(string? Operator, List<XPathTerm> Terms)> operands = [(null, [])];
        foreach (var term in terms)
        {
            if (term.IsOperator && operators.Contains(term.Text))
            {
                operands.Add((term.Text, []));
            }
            else
            {
                operands[^1].Terms.Add(term);
            }
        }

        return operands;
    }

    [GeneratedRegex("""'[^']*'|"[^"]*"|\d*\.\d+|\d+\.?|\$?[^\W\d][\w.-]*(?::(?:\*|[^\W\d][\w.-]*))?|::|//|\.\.|[!<>]=|\S""")]
    private static partial Regex Token();
}
