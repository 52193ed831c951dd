using System.Text.RegularExpressions;
using Argus.Head.Flows.Model;

namespace Argus.Head.Flows.Filtering;

/// <param name="stored">The text as it is stored, or null if it is not of this kind.</param>
internal sealed partial class TextSyntax(string expected, Func<string, string?> stored) : IValueSyntax
{
    public static TextSyntax Names { get; } = new("a name, in quotes if it has spaces", text => text);

    public static TextSyntax Countries { get; } = new(
        "a country's two letters, such as DE",
        text => text.Length == 2 && text.All(char.IsAsciiLetter) ? text.ToUpperInvariant() : null);

    public static TextSyntax Acls { get; } = new(
        "an ACL's three hashes, such as 0a1b2c3d-00000001-00000000",
        text => Acl().IsMatch(text) ? text.ToLowerInvariant() : null);

    public Condition Read(FilterWords words)
    {
        var word = words.Take();
        var text = word switch
        {
            { Kind: WordKind.Quoted } => stored(word.Text) ?? word.Text,
            { Kind: WordKind.Bare, Keyword: not ("and" or "or" or "not") } => stored(word.Text),
            _ => null,
        } ?? throw word.Expected(expected);
        return field => new FlowFilter.TextIs(field, text);
    }

    /// <summary>With quotes only where they are needed.</summary>
    public string Write(string text) =>
        text.Length > 0 && stored(text) == text
        && text.All(character => char.IsAsciiLetterOrDigit(character) || character is '-' or '_' or '.')
        && text.ToLowerInvariant() is not ("and" or "or" or "not" or "in" or "eq" or "ne")
            ? text
            : $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    [GeneratedRegex("^[0-9a-fA-F]{8}(-[0-9a-fA-F]{8}){2}$")]
    private static partial Regex Acl();
}
