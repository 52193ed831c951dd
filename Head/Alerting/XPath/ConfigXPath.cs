using System.Xml;
using System.Xml.XPath;

namespace Argus.Head.Alerting.XPath;

/// <summary>
/// XPath in the configuration. Prefixes, functions and variables are resolved at load, so that a mistake shows then.
/// </summary>
internal static class ConfigXPath
{
    public static XmlNamespaceManager ReadNamespaces(ConfigElement? section)
    {
        var namespaces = new XmlNamespaceManager(new NameTable());
        namespaces.AddNamespace(ReportNames.Prefix, ReportNames.Namespace);
        foreach (var entry in section?.Children("namespace") ?? [])
        {
            if ((entry.Required("prefix"), entry.Required("uri")) is ({ } prefix, { } uri))
            {
                Declare(namespaces, prefix, uri.Text);
            }
        }

        return namespaces;
    }

    /// <summary>Null after an error on <paramref name="element"/>.</summary>
    /// <param name="written">What the user wrote, if <paramref name="xpath"/> was made of it. Errors speak of that.</param>
    public static XPathExpression? CompileXPath(
        this ConfigElement element, string xpath, IXmlNamespaceResolver namespaces, string? written = null)
    {
        if (!element.IsShortEnough(xpath))
        {
            return null;
        }

        try
        {
            var compiled = StringFunctions.Compile(xpath, namespaces);
            foreach (var literal in TextComparisons.In(XPathTerm.Parse(xpath)))
            {
                element.Warn($"the comparison with {literal.Shortened(100)} is never true, since only numbers can be "
                    + "greater or less; write a plain number with no unit, such as 90 or 1.5");
            }

            return compiled;
        }
        catch (Exception error) when (error is XPathException or ArgumentException)
        {
            written ??= xpath;
            var cause = XPathSlips.In(written) ?? error.Message.Replace($"'{xpath}'", "it");
            element.Error($"the XPath '{written.Shortened(120)}' in <{element.Name}> cannot be used: {cause}");
            return null;
        }
    }

    /// <summary>An expression that gives the string value of <paramref name="xpath"/>, with its white space tidied.</summary>
    public static XPathExpression? CompileTextXPath(this ConfigElement element, string xpath, IXmlNamespaceResolver namespaces) =>
        element.CompileXPath(xpath, namespaces) is null
            ? null
            : element.CompileXPath($"normalize-space(string({xpath}))", namespaces, xpath);

    private static void Declare(XmlNamespaceManager namespaces, ConfigElement prefix, string uri)
    {
        if (prefix.Text is not [var first, ..] || !XmlConvert.IsStartNCNameChar(first)
            || !prefix.Text.All(XmlConvert.IsNCNameChar))
        {
            prefix.Expected<string>("a name without spaces or a colon");
        }
        else if (namespaces.LookupNamespace(prefix.Text) is not { } taken)
        {
            namespaces.AddNamespace(prefix.Text, uri);
        }
        else if (taken != uri)
        {
            prefix.Error($"the prefix '{prefix.Text}' already stands for {taken}");
        }
    }
}
