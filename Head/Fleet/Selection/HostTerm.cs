using System.Buffers;
using System.Text.RegularExpressions;
using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Fleet.Selection;

/// <summary>One entry of a <see cref="HostSelector"/>, without any <c>!</c> before it.</summary>
internal sealed partial record HostTerm(string Glob, bool IsTag)
{
    private const string TagMark = "tag:";

    private static readonly char[] Separators = [' ', '\u00A0', ';', '|', '\u3000', '，', '、', '；'];
    private static readonly char[] Typeset = [.. "‐‑‒–—−‘’“”„"];
    private static readonly SearchValues<char> OfOtherSyntax = SearchValues.Create("[]{}^$\"'");
    private static readonly string[] FalseTagMarks = ["tag=", "tags:", "tags="];

    /// <summary>Why it is unlikely to mean what its writer meant, and the fix; null if it looks right.</summary>
    public string? Mistake => Glob switch
    {
        _ when Unescaped.Any(Separators.Contains) =>
            $"is read as one {(IsTag ? "tag" : "name")}; separate several with commas, as in {Listed()}"
            + (IsTag ? "" : @", or write \ before a character that does belong to the name"),
        _ when Unescaped.AsSpan().ContainsAny(OfOtherSyntax) =>
            "is taken letter for letter, as only * and ? are special; list the names with commas",
        _ when Unescaped.FirstOrDefault(IsPasted) is > '\0' and var pasted =>
            $"has the invisible or typographic character U+{(int)pasted:X4}; type it again, or write ? if it does belong there",
        _ when IsTag => null,
        _ when FalseTagMarks.Any(mark => Glob.StartsWith(mark, StringComparison.OrdinalIgnoreCase)) =>
            $"is read as a host's name; write {TagMark}{Glob.Split(['=', ':'], 2)[1]} for a tag",
        _ when Glob.Equals("all", StringComparison.OrdinalIgnoreCase) => "is read as a host's name; write * for every host",
        _ => null,
    };

    /// <summary>The one name or tag that it stands for; null if it has a wildcard.</summary>
    public string? Literal { get; } =
        Escape().Replace(Glob, "").AsSpan().ContainsAny('*', '?') ? null : Escape().Replace(Glob, "$1");

    public bool IsPlainName => !IsTag && Literal is not null;

    private string Unescaped => Escape().Replace(Glob, "");

    /// <summary>Whether a term that holds this character has a <see cref="Mistake"/>.</summary>
    public static bool IsSuspect(char character) =>
        Separators.Contains(character) || OfOtherSyntax.Contains(character) || IsPasted(character);

    public static HostTerm Of(string text) => text.StartsWith(TagMark, StringComparison.OrdinalIgnoreCase)
        ? new(text[TagMark.Length..].TrimStart(), IsTag: true)
        : new(text, IsTag: false);

    /// <summary>A name follows its host when that is renamed. A glob fits only the present name.</summary>
    public bool Covers(HostIdentity host) =>
        IsTag ? host.Tags.Any(Matches) : Matches(host.Name) || (host.FormerNames.Count > 0 && host.FormerNames.Any(Spells));

    /// <summary>Whether it was written for just this host, under any of its names.</summary>
    public bool Names(HostIdentity host) => IsPlainName && host.AnswersTo(Literal!);

    /// <summary>Whether it covers all that <paramref name="other"/> does.</summary>
    public bool Includes(HostTerm other) => this is { Glob: "*", IsTag: false }
        || (IsTag == other.IsTag && (Literal is null || other.Literal is not null) && Matches(other.Literal ?? other.Glob));

    public override string ToString() => IsTag ? TagMark + Glob : Glob;

    // What comes along from a word processor, a wiki or a chat.
    private static bool IsPasted(char character) =>
        Typeset.Contains(character) || char.GetUnicodeCategory(character) == UnicodeCategory.Format;

    private string Listed() => string.Join(
        ", ",
        Glob.Split(Separators, StringSplitOptions.RemoveEmptyEntries).Take(3)
            .Select(word => IsTag ? TagMark + Of(word).Glob : word));

    // A ? may stand for a character that would otherwise need a backslash.
    private bool Spells(string name) => Literal is not null
        ? Matches(name)
        : Glob.Length == name.Length && Glob.Equals(
            string.Concat(name.Select(c => c is ',' or '*' or '!' or ':' or '\\' || IsSuspect(c) ? '?' : c)),
            StringComparison.OrdinalIgnoreCase);

    private bool Matches(string name) =>
        Literal?.Equals(name, StringComparison.OrdinalIgnoreCase) ?? Eye.Shared.Glob.Matches(Glob, name, GlobOptions.IgnoreCase);

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escape();
}
