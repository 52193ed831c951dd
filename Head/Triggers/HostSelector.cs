using System.IO.Enumeration;
using Argus.Head.Configuration;
using Argus.Head.Hosts;
using Argus.Head.Text;

namespace Argus.Head.Triggers;

/// <summary>Hosts by name or tag, as in <c>db*, tag:production, !db-test</c>.</summary>
internal sealed class HostSelector
{
    public const string Syntax = "names or globs, tag:NAME, and either after ! to leave it out, separated by commas, such as db*, tag:live, !db-test";

    private const string TagMark = "tag:";

    private readonly Term[] _wanted;
    private readonly Term[] _excluded;

    private HostSelector(string[] terms)
    {
        Text = string.Join(", ", terms);
        _wanted = [.. terms.Where(term => term[0] != '!').Select(Term.Of)];
        _excluded = [.. terms.Where(term => term[0] == '!').Select(term => Term.Of(term[1..].TrimStart()))];
    }

    public static HostSelector All { get; } = new(["*"]);

    public string Text { get; }

    /// <summary>Null if the text is not of the <see cref="Syntax"/>.</summary>
    public static HostSelector? Parse(string text)
    {
        var terms = text.OneLine().Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var selector = new HostSelector(terms);
        return terms.Length > 0 && selector._wanted.Concat(selector._excluded).All(term => term.Glob.Length > 0) ? selector : null;
    }

    public static HostSelector? Read(ConfigElement? element) => element is null ? null : Parse(element.Text) ?? element.Expected<HostSelector>(Syntax);

    /// <summary>A term for just this host. A character that has a meaning here is matched by <c>?</c>.</summary>
    public static string TermFor(string host) => string.Concat(host.Select(c => c is ',' or '*' or '!' or ':' or '\\' ? '?' : c));

    public bool Covers(MonitoredHost host) => Covers(host.Name, host.Tags);

    public bool Covers(string host, IEnumerable<string> tags) =>
        (_wanted.Length == 0 || AnyMatches(_wanted, host, tags)) && !AnyMatches(_excluded, host, tags);

    private static bool AnyMatches(Term[] terms, string host, IEnumerable<string> tags)
    {
        foreach (var term in terms)
        {
            if (term.IsTag ? tags.Any(term.Matches) : term.Matches(host))
            {
                return true;
            }
        }

        return false;
    }

    private sealed record Term(string Glob, bool IsTag)
    {
        public static Term Of(string text) =>
            text.StartsWith(TagMark, StringComparison.OrdinalIgnoreCase) ? new(text[TagMark.Length..].TrimStart(), true) : new(text, false);

        public bool Matches(string name) => FileSystemName.MatchesSimpleExpression(Glob, name, ignoreCase: true);
    }
}
