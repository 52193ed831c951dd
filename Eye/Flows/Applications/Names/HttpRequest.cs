using System.Buffers;

namespace Argus.Eye.Flows.Applications.Names;

/// <summary>Reads the start of an HTTP/1 request.</summary>
internal static class HttpRequest
{
    private const int LongestMethod = 20;

    private static readonly SearchValues<byte> MethodLetters =
        SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz-_"u8);

    /// <summary>Whether it starts with a method and a target. A long first line may end in a later packet.</summary>
    public static bool Starts(ReadOnlySpan<byte> bytes)
    {
        var length = bytes[..Math.Min(bytes.Length, LongestMethod + 1)].IndexOfAnyExcept(MethodLetters);
        if (length < 3 || bytes[length] != ' ')
        {
            return false;
        }

        var target = bytes[(length + 1)..];
        return target.IndexOf((byte)'\n') is >= 0 and var end
            ? target[..end].LastIndexOf(" HTTP/"u8) > 0 || (bytes.StartsWith("GET /"u8) && !target[..end].Contains((byte)' '))
            : !bytes[..length].ContainsAnyInRange((byte)'a', (byte)'z')
                && (target is [(byte)'/', ..] || target.StartsWith("http"u8) || bytes.StartsWith("CONNECT "u8));
    }

    public static NameSearch SearchHost(ReadOnlySpan<byte> bytes)
    {
        if (!Starts(bytes))
        {
            return NameSearch.NotHere;
        }

        if (bytes.StartsWith("CONNECT "u8) && bytes[8..].IndexOf((byte)' ') is > 0 and var length)
        {
            return NameSearch.Found(bytes.Slice(8, length));
        }

        for (int end; (end = bytes.IndexOf((byte)'\n')) >= 0; bytes = bytes[(end + 1)..])
        {
            var line = bytes[..end];
            if (line is [] or [(byte)'\r'])
            {
                return NameSearch.NotHere;
            }

            if (line.Length > 5 && Ascii.EqualsIgnoreCase(line[..5], "host:"u8))
            {
                return NameSearch.Found(line[5..].Trim(" \t\r"u8));
            }
        }

        return NameSearch.Incomplete;
    }
}
