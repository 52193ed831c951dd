using System.Text.RegularExpressions;

namespace Argus.Head.Alerting.XPath;

/// <summary>An XPath in which <c>$threshold</c> stands for a number.</summary>
internal sealed partial class ThresholdExpression(string xpath)
{
    public bool HasThreshold => TextAt(0) != xpath;

    /// <summary>Only for an expression that compiles.</summary>
    public bool? IsUpper => ThresholdSide.IsUpper(xpath);

    // XPath 1.0 has no exponents.
    public string TextAt(double threshold) => Token().Replace(
        xpath, token => token.Value[0] == '$'
            ? $"({threshold.ToString("0.##################", CultureInfo.InvariantCulture)})"
            : token.Value);

    [GeneratedRegex("""'[^']*'|"[^"]*"|\$threshold(?![\w.:-])""")]
    private static partial Regex Token();
}
