using System.Numerics;
using System.Security.Cryptography;

namespace Argus.Head.Platform.Text;

/// <summary>Shortens and words text for people.</summary>
internal static class PlainText
{
    private const int MaxBoundedLength = 200;

    public static string? NullIfEmpty(this string? text) => text is "" ? null : text;

    public static string Shortened(this string text, int maxLength)
    {
        if (text.Length <= maxLength)
        {
            return text;
        }

        var end = char.IsHighSurrogate(text[maxLength - 2]) ? maxLength - 2 : maxLength - 1;
        return text[..end] + "…";
    }

    /// <summary>One short line that still differs whenever the text does.</summary>
    public static string Bounded(this string text)
    {
        text = text.Trim().OneLine();
        return text.Length <= MaxBoundedLength
            ? text
            : text.Shortened(MaxBoundedLength) + text.Digest(6);
    }

    /// <summary>The first bytes of its SHA-256, in hexadecimal.</summary>
    public static string Digest(this string text, int bytes) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, bytes);

    /// <summary>Compares by Unicode characters, of which some take two UTF-16 units.</summary>
    public static bool IsLongerThan(this string text, int characters) =>
        text.Length > characters && text.EnumerateRunes().Count() > characters;

    /// <summary>With a capital letter and a full stop.</summary>
    public static string AsSentence(this string text) =>
        text is "" ? "" : $"{char.ToUpperInvariant(text[0])}{text[1..].TrimEnd('.')}.";

    /// <summary>The name itself if it is free, or else the first of "name-2", "name-3" and so on.</summary>
    public static string UnusedAmong(this string name, IEnumerable<string> taken) =>
        Enumerable.InfiniteSequence(2, 1).Select(number => $"{name}-{number}").Prepend(name).Except(taken).First();

    /// <summary>"1 host", "2 hosts".</summary>
    public static string Counted<T>(this T count, string noun)
        where T : IBinaryInteger<T> => count == T.One ? $"1 {noun}" : $"{count:N0} {noun}s";

    /// <summary>A member's name as pages, JSON and the configuration spell it: "ok", "start-tls".</summary>
    public static string Word(this Enum member) =>
        System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(member.ToString());
}
