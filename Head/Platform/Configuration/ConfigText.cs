using System.Security.Cryptography;
using System.Text.RegularExpressions;
using System.Xml;

namespace Argus.Head.Platform.Configuration;

/// <summary>A configuration file's bytes, and the text that an editor shows for them.</summary>
/// <param name="Bytes">Null if there is no file.</param>
internal sealed partial record ConfigText(byte[]? Bytes)
{
    public string Version => Bytes is null ? "none" : Convert.ToHexStringLower(SHA256.HashData(Bytes), 0, 12);

    /// <summary>Any encoding that it declares is UTF-8, as it is sent and saved in that.</summary>
    public string Text => Bytes is null ? "<argus-config>\n</argus-config>\n" : DeclaringUtf8(Decode(Bytes));

    /// <summary>The bytes of an edited text, with this file's line ends: a browser sends its own.</summary>
    public byte[] Encode(string edited) => Encoding.UTF8.GetBytes(
        DeclaringUtf8(edited).Replace("\r\n", "\n")
            .Replace("\n", Text.Contains("\r\n") ? "\r\n" : "\n"));

    private static string Decode(byte[] bytes)
    {
        try
        {
            return SavedText.Decode(bytes, SavedXml.DeclaredLegacyEncoding(bytes)).Text;
        }
        catch (XmlException)
        {
            // The editor is where a wrong declaration gets mended, so it must open.
            return SavedText.Decode(bytes).Text;
        }
    }

    private static string DeclaringUtf8(string text) => OtherEncoding().Replace(text, "${1}utf-8");

    [GeneratedRegex("""\A(\s*<\?xml\s[^>]*?encoding\s*=\s*["'])(?!(?i:utf-8))[^"']*""")]
    private static partial Regex OtherEncoding();
}
