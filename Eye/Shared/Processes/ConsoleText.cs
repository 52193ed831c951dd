using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using System.Text.Unicode;

namespace Argus.Eye.Shared.Processes;

/// <summary>cmd.exe, PowerShell and Windows' own tools print in the console's code page, such as 437 or 850.</summary>
internal static partial class ConsoleText
{
    [SupportedOSPlatform("windows")]
    public static byte[] ToUtf8(byte[] printed) => ToUtf8(printed, GetOEMCP());

    /// <summary>UTF-8, UTF-16 and XML that names a code page stay as they are.</summary>
    public static byte[] ToUtf8(byte[] printed, int codePage) =>
        Utf8.IsValid(printed) || IsWide(printed) || NamesCodePage(printed)
        || CodePagesEncodingProvider.Instance.GetEncoding(codePage) is not { } console
            ? printed
            : Encoding.UTF8.GetBytes(console.GetString(printed));

    private static bool IsWide(byte[] printed) => printed is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [_, 0, ..] or [0, ..];

    private static bool NamesCodePage(byte[] printed)
    {
        try
        {
            return SavedXml.DeclaredLegacyEncoding(printed) is not null;
        }
        catch (System.Xml.XmlException)
        {
            // Whoever reads the XML says that the name is unknown.
            return true;
        }
    }

    [LibraryImport("kernel32.dll")]
    private static partial int GetOEMCP();
}
