using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Logs;

internal enum Verdict
{
    NoMatch,
    Match,
    Ignored,
}

/// <summary>What one run has found.</summary>
internal sealed class LogFindings(LogOptions options, LogState state, DateTimeOffset now)
{
    private const int MaxTextLength = 2000;
    private const int MaxLosses = 10;
    private const int MaxProblems = 3;

    private readonly List<XElement> _matches = [];
    private readonly List<XElement> _losses = [];
    private readonly List<string> _problems = [];
    private string? _firstLeftOut;
    private (string? Origin, string Text) _lastLeftOut;

    public LogState State => state;

    public DateTimeOffset Now => now;

    public long Count { get; private set; }

    public int Files { get; set; }

    public bool IsBehind { get; set; }

    public bool HasEvents => _matches.Count + _losses.Count > 0;

    public string? Problems => _problems.Count == 0
        ? null
        : string.Join("; ", _problems.Take(MaxProblems))
            + (_problems.Count > MaxProblems ? $"; and {_problems.Count - MaxProblems} more" : "");

    /// <param name="isPiece">Whether more of the line follows, for which it matters if this piece is ignored.</param>
    public Verdict Judge(string text, bool isPiece = false)
    {
        try
        {
            var matches = options.Match.IsEmpty || options.Match.Matches(text);
            return (matches || isPiece) && options.Ignore.Matches(text) ? Verdict.Ignored
                : matches ? Verdict.Match
                : Verdict.NoMatch;
        }
        catch (RegexMatchTimeoutException)
        {
            AddLoss(text, $"a line was skipped, as the regular expression takes too long on it: {SafeText.Excerpt(text, 200)}");
            return Verdict.Ignored;
        }
    }

    /// <param name="place">Tells this line from every other, also from one with the same text.</param>
    public void AddMatch(string place, string? origin, string text, DateTimeOffset? time = null)
    {
        Count++;
        state.Matches++;
        if (_matches.Count < options.MaxEvents)
        {
            var shown = Shown("", origin, text);
            _matches.Add(EventElement.Of(IdOf($"{place} {text}"), time ?? now, options.Severity, options.Name, shown));
        }
        else
        {
            _firstLeftOut ??= place;
            _lastLeftOut = (origin, text);
        }
    }

    /// <summary>Tells of lines that cannot be read any more.</summary>
    /// <param name="isCertain">False if there may have been none.</param>
    public void AddLoss(string place, string text, bool isCertain = true)
    {
        if (_losses.Count < (isCertain ? 2 * MaxLosses : MaxLosses))
        {
            var severity = isCertain ? EventElement.Warning : EventElement.Info;
            _losses.Add(EventElement.Of(IdOf($"loss {place}"), now, severity, $"{options.Name} (unread)", text));
        }
    }

    /// <summary>Tells of something that keeps lines from being read for as long as it lasts.</summary>
    public void AddProblem(string text)
    {
        if (!_problems.Contains(text))
        {
            _problems.Add(text);
        }
    }

    public XElement?[] Events() =>
    [
        .. _losses,
        .. _matches,
        _firstLeftOut is null ? null : EventElement.Of(
            IdOf($"flood {_firstLeftOut}"), now, options.Severity, options.Name,
            Shown($"{Count - _matches.Count} more matching lines; the last: ", _lastLeftOut.Origin, _lastLeftOut.Text)),
    ];

    private static string Shown(string lead, string? origin, string text) =>
        SafeText.Excerpt(lead + SafeText.WithoutColours(origin is null ? text : $"{origin}: {text}"), MaxTextLength);

    private string IdOf(string text) => $"{StableHash.Wide($"{state.Start} {options.Name} {text}"):x16}";
}
