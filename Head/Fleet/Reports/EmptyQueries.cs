namespace Argus.Head.Fleet.Reports;

/// <summary>
/// The queries that found nothing in a report of one shape, each with all that it asked of the fills. In a report whose fills
/// give the same answers, the query would run the same way and find nothing either. Queries go by their text, so a reload keeps
/// them. Any thread may add one, and what a race loses is learned again.
/// </summary>
internal sealed class EmptyQueries
{
    private const int MaxEntries = 2000;
    private const int MaxPerQuery = 4;

    private volatile (string Query, FillComparison[]? Answers)[] _entries = [];

    public bool Include(string query, ReportText text)
    {
        foreach (var entry in _entries)
        {
            if (entry.Query == query && entry.Answers is { } answers && AreSame(answers, text))
            {
                return true;
            }
        }

        return false;
    }

    public bool HasRoomFor(string query) => _entries.Count(entry => entry.Query == query) < MaxPerQuery;

    /// <param name="answers">Null if the query did more with a fill than compare it, which only uses up its room.</param>
    public void Add(string query, FillComparison[]? answers) =>
        _entries = _entries is { Length: < MaxEntries } known ? [.. known, (query, answers)] : [(query, answers)];

    private static bool AreSame(FillComparison[] answers, ReportText text)
    {
        foreach (ref readonly var answer in answers.AsSpan())
        {
            if (FillComparison.Of(text, answer.Fill, answer.Number)?.Sign != answer.Sign)
            {
                return false;
            }
        }

        return true;
    }
}

/// <param name="Sign">Of the fill less the number.</param>
internal readonly record struct FillComparison(double Number, int Fill, int Sign)
{
    /// <summary>Null unless the fill is a plain number, which XPath reads just as a sample is read.</summary>
    public static FillComparison? Of(ReportText text, int fill, double number) =>
        SampleValue.TryParsePlain(text.Fill(fill), out var value) ? new(number, fill, value.Real.CompareTo(number)) : null;
}
