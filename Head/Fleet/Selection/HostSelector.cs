using System.Text.RegularExpressions;
using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Fleet.Selection;

/// <summary>Hosts by name or tag, as in <c>db*, tag:production, !db-test</c>.</summary>
internal sealed partial class HostSelector(string[] terms)
{
    public const string Syntax =
        "names or globs, tag:NAME, and either after ! to leave it out, separated by commas, such as db*, tag:live, !db-test";

    private const int MaxQuoted = 100;

    private readonly HostTerm[] _wanted = [.. terms.Where(term => term[0] != '!').Select(HostTerm.Of)];
    private readonly HostTerm[] _excluded =
        [.. terms.Where(term => term[0] == '!').Select(term => HostTerm.Of(term[1..].TrimStart()))];

    public static HostSelector All { get; } = new(["*"]);

    public string Text { get; } = string.Join(", ", terms);

    /// <summary>Its terms as they were written, each with any <c>!</c>.</summary>
    public IReadOnlyList<string> Written => terms;

    public bool HasTags => Terms.Any(term => term.IsTag);

    /// <summary>Whether a tag can leave out one of the <see cref="PlainNames"/>.</summary>
    public bool ExcludesTags => Array.Exists(_excluded, term => term.IsTag);

    /// <summary>The hosts that it covers by their exact names.</summary>
    public IEnumerable<string> PlainNames =>
        _wanted.Where(term => term.IsPlainName && !AnyCovers(_excluded, HostIdentity.Named(term.Literal!)))
            .Select(term => term.Literal!);

    /// <summary>The rest of it, beside <see cref="PlainNames"/>; null if there is none.</summary>
    public HostSelector? Patterns => _wanted.Length > 0 && _wanted.All(term => term.IsPlainName)
        ? null
        : new([.. terms.Where(term => term[0] == '!' || !HostTerm.Of(term).IsPlainName)]);

    private IEnumerable<HostTerm> Terms => _wanted.Concat(_excluded);

    /// <summary>Null if the text is not of the <see cref="Syntax"/>.</summary>
    public static HostSelector? Parse(string text)
    {
        string[] terms = [.. Term().Matches(text.OneLine()).Select(match => match.Value.Trim()).Where(term => term.Length > 0)];
        var selector = new HostSelector(terms);
        return terms.Length > 0 && selector.Terms.All(term => term.Glob.Length > 0) ? selector : null;
    }

    public static HostSelector? Read(ConfigElement? element)
    {
        var selector = element is null ? null : Parse(element.Text) ?? element.Expected<HostSelector>(Syntax);
        foreach (var mistake in selector?.Mistakes() ?? [])
        {
            element!.Warn($"in <{element.Name}>, {mistake}");
        }

        return selector;
    }

    /// <summary>A term for just this host. A character that has a meaning here gets a backslash.</summary>
    public static string TermFor(string host)
    {
        var term = string.Concat(host.Select(c => c is ',' or '*' or '?' or '\\' || HostTerm.IsSuspect(c) ? $"\\{c}" : $"{c}"));
        return term.StartsWith('!') || HostTerm.Of(term) is { IsTag: true } or { Mistake: not null } ? $"\\{term}" : term;
    }

    public bool Covers(MonitoredHost host) => Covers(host.Identity);

    public bool Covers(HostIdentity host) => (_wanted.Length == 0 || AnyCovers(_wanted, host)) && !AnyCovers(_excluded, host);

    /// <summary>Whether it covers all that <paramref name="other"/> does, whatever hosts there are.</summary>
    public bool Includes(HostSelector other) => _excluded.All(term => other._excluded.Any(each => each.Includes(term)))
        && (_wanted.Length == 0 || other._wanted.DefaultIfEmpty(All._wanted[0])
            .All(term => _wanted.Any(each => each.Includes(term))));

    /// <summary>A sentence for each term that matches none of <paramref name="hosts"/>.</summary>
    public IEnumerable<string> Unmatched(IReadOnlyCollection<MonitoredHost> hosts) =>
        from term in UnmatchedTerms(hosts)
        select $"{Quoted(term)} matches no host{(term.Mistake is { } mistake ? $". It {mistake}" : "")}.";

    public IEnumerable<HostTerm> UnmatchedTerms(IReadOnlyCollection<MonitoredHost> hosts) =>
        Terms.Distinct().Where(term => term != All._wanted[0]
            && !hosts.Any(host => term.Covers(new(host.Name, host.FormerNames, term.IsTag ? host.Tags : []))));

    /// <summary>Where it is unlikely to mean what its writer meant.</summary>
    public IEnumerable<string> Mistakes()
    {
        foreach (var term in Terms.Where(term => term.Mistake is not null))
        {
            yield return $"{Quoted(term)} {term.Mistake}";
        }

        foreach (var term in _wanted.DefaultIfEmpty(All._wanted[0]))
        {
            if (_excluded.FirstOrDefault(each => each.Includes(term)) is { } excluded)
            {
                yield return _wanted.Length == 0
                    ? $"!{excluded} leaves out every host; name the hosts that you mean, or after ! only those to leave out"
                    : $"{Quoted(term)} covers no host, since !{excluded} leaves it out wherever it stands; remove one of them";
            }
        }
    }

    [GeneratedRegex(@"(?:\\.|[^,])+")]
    private static partial Regex Term();

    private static string Quoted(HostTerm term) => $"'{term.ToString().Shortened(MaxQuoted)}'";

    private static bool AnyCovers(HostTerm[] candidates, HostIdentity host)
    {
        foreach (var term in candidates)
        {
            if (term.Covers(host))
            {
                return true;
            }
        }

        return false;
    }
}
