using System.Xml;
using System.Xml.Linq;

namespace Argus.Head.Platform.Configuration;

/// <summary>Pieces of configuration that pages offer for pasting.</summary>
internal static class ConfigSnippet
{
    /// <summary>Null without a value, which leaves the element out of its parent.</summary>
    public static XElement? Optional(string name, string? value) => value is null ? null : new(name, value);

    public static string TextOf(params IEnumerable<XElement> elements) => string.Join('\n', elements);

    /// <summary>False if the text has a character that XML has no way to write.</summary>
    public static bool CanHold(string text) =>
        text.EnumerateRunes().All(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value));
}
