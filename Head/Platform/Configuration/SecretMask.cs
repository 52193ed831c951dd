using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Argus.Head.Platform.Configuration;

/// <summary>A configuration as it may be shown.</summary>
internal static partial class SecretMask
{
    public const string Mask = "********";

    /// <param name="marked">
    /// What the sections know to be secret. A plug-in's parameters can be recognized only by their names.
    /// </param>
    public static string Apply(XElement root, IReadOnlySet<XElement> marked)
    {
        var copy = new XElement(root);
        foreach (var (original, shown) in root.DescendantsAndSelf().Zip(copy.DescendantsAndSelf()).ToList())
        {
            foreach (var attribute in shown.Attributes().Where(attribute => !attribute.IsNamespaceDeclaration))
            {
                attribute.Value = Shown(attribute);
            }

            if (original.Annotation<Substitute>() is { } substitute)
            {
                shown.Value = substitute.Text;
            }

            if (marked.Contains(original) || SecretName().IsMatch(original.Name.LocalName))
            {
                shown.Value = Mask;
            }

            foreach (var text in shown.Nodes().OfType<XText>())
            {
                text.Value = WithoutUrlSecrets(text.Value);
            }
        }

        // Old passwords live on in comments.
        copy.DescendantNodes().Where(node => node is XComment or XProcessingInstruction).Remove();
        copy.DescendantNodes().OfType<XText>().Where(text => string.IsNullOrWhiteSpace(text.Value)).Remove();
        return copy.ToString();
    }

    public static string Shown(XAttribute attribute) =>
        SecretName().IsMatch(attribute.Name.LocalName) ? Mask : WithoutUrlSecrets(attribute.Value);

    public static string WithoutUrlSecrets(string text) => UrlSecret().Replace(text, Mask);

    [GeneratedRegex("pass(word|wd|phrase)?$|pwd|secret|token|.key$|community|credential|authorization", RegexOptions.IgnoreCase)]
    private static partial Regex SecretName();

    // The user information of a URL, and the values of its query.
    [GeneratedRegex(@"(?<=://)[^/\s]+(?=@)|(?<=://\S*[?&][^=&\s]+=)[^&\s]+")]
    private static partial Regex UrlSecret();

    public sealed record Substitute(string Text);
}
