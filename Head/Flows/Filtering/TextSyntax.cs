using System.Text.RegularExpressions;
using Argus.Head.Flows.Model;

namespace Argus.Head.Flows.Filtering;

/// <param name="stored">The text as it is stored, or null if it is not of this kind.</param>
/// <param name="hasPatterns">A star is any text, and two are a star.</param>
/// <param name="label">As in <see cref="FlowKey"/>.</param>
internal sealed partial class TextSyntax(
    string expected, Func<string, string?> stored, bool hasPatterns = false, string? label = null) : IValueSyntax
{
    private const string AnyName = "a name, in quotes if it has spaces";

    public static TextSyntax Names { get; } = new(AnyName, text => text);

    public static TextSyntax Applications { get; } = new(AnyName, text => text, hasPatterns: true);

    public static TextSyntax ServerNames { get; } =
        new("a name or a pattern, such as *.example.com", text => text.ToLowerInvariant(), hasPatterns: true);

    public static TextSyntax Countries { get; } = new(
        "a country's two letters, such as DE",
        text => text.Length == 2 && text.All(char.IsAsciiLetter) ? text.ToUpperInvariant() : null);

    public static TextSyntax Acls { get; } = new(
        "an ACL's three hashes, such as 0a1b2c3d-00000001-00000000",
        text => Acl().IsMatch(text) ? text.ToLowerInvariant() : null);

    public static TextSyntax OfLabel(string name) =>
        new("the label's value, or * for any", text => text, hasPatterns: true, name);

    public Condition Read(FilterWords words)
    {
        var word = words.Take();
        var text = word switch
        {
            { Kind: WordKind.Quoted } => stored(word.Text) ?? word.Text,
            { Kind: WordKind.Bare, Keyword: not ("and" or "or" or "not") } => stored(word.Text),
            _ => null,
        } ?? throw word.Expected(expected);
        var parts = hasPatterns ? PartsOf(text) : [text];
        return field =>
            parts is [var whole] ? new FlowFilter.TextIs(field, whole, label) : new FlowFilter.TextLike(field, parts, label);
    }

    /// <summary>With quotes only where they are needed.</summary>
    public string Write(string text) =>
        text.Length > 0 && stored(text) == text
        && text.All(character => char.IsAsciiLetterOrDigit(character) || character is '-' or '_' or '.')
        && text.ToLowerInvariant() is not ("and" or "or" or "not" or "in" or "eq" or "ne")
            ? text
            : $"\"{Doubled(hasPatterns ? Doubled(text, "*") : text, "\"")}\"";

    private static string Doubled(string text, string mark) => text.Replace(mark, mark + mark, StringComparison.Ordinal);

    private static List<string> PartsOf(string pattern)
    {
        List<string> parts = [""];
        foreach (var (index, run) in pattern.Split("**").Index())
        {
            var pieces = run.Split('*');
            parts[^1] += (index == 0 ? "" : "*") + pieces[0];
            parts.AddRange(pieces[1..]);
        }

        return parts;
    }

    [GeneratedRegex("^[0-9a-fA-F]{8}(-[0-9a-fA-F]{8}){2}$")]
    private static partial Regex Acl();
}
