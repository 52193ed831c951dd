namespace Argus.Eye.Probes;

/// <summary>The regular expressions that choose disks or interfaces.</summary>
internal sealed class NameFilter(IEnumerable<string> patterns)
{
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(2);

    private readonly Regex[] _patterns = [.. patterns.Select(Compile)];

    public bool IsEmpty => _patterns.Length == 0;

    public bool Matches(string name) => _patterns.Any(pattern => pattern.IsMatch(name));

    public bool MatchesWhole(string name) =>
        _patterns.Any(pattern => pattern.Match(name) is { Success: true } match && match.Length == name.Length);

    /// <summary>Whether a pattern means this very path: it reaches into its last part, or matches none of the others.</summary>
    public bool Names(string path, IEnumerable<string> others) => _patterns.Any(pattern =>
        pattern.Match(path) is { Success: true } match
        && (match.Index + match.Length > path.LastIndexOf('/') + 1 || !others.Any(pattern.IsMatch)));

    public override string ToString() => string.Join(" or ", _patterns.AsEnumerable());

    private static Regex Compile(string pattern)
    {
        try
        {
            return new TimedRegex(pattern);
        }
        catch (RegexParseException e)
        {
            throw new ProbeException($"not a regular expression: {e.Message}");
        }
    }

    // A constructor that takes options would link the non-backtracking engine too, and make the native file 0.4 MB larger.
    private sealed class TimedRegex : Regex
    {
        public TimedRegex(string pattern)
            : base(pattern) => internalMatchTimeout = TimeLimit;
    }
}
