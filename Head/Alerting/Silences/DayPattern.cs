namespace Argus.Head.Alerting.Silences;

internal sealed class DayPattern(string text, IReadOnlyList<Func<DateOnly, bool>> terms)
{
    public const string Syntax =
        "daily, weekdays such as mon-fri or sat,sun, days of the month such as 1,15, or such as second tue or last sun";

    private static readonly string[] Ordinals = ["first", "second", "third", "fourth"];

    public string Text => text;

    /// <summary>Null if the text is not of the <see cref="Syntax"/>.</summary>
    public static DayPattern? Parse(string text)
    {
        var words = text.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries);
        var terms = words.Select(Term).OfType<Func<DateOnly, bool>>().ToList();
        return terms.Count == words.Length ? new(string.Join(", ", words), terms) : null;
    }

    public bool Includes(DateOnly day) => terms.Any(term => term(day));

    private static Func<DateOnly, bool>? Term(string term) =>
        (term.Split(' ', StringSplitOptions.RemoveEmptyEntries), term.Split('-')) switch
        {
            (["daily"], _) => _ => true,
            ([var one], _) when Weekday(one) is { } weekday => day => day.DayOfWeek == weekday,
            ([var one], _) when WholeNumber.Parse(one, 1, 31) is { } number => day => day.Day == number,
            (["last", var name], _) when Weekday(name) is { } weekday =>
                day => day.DayOfWeek == weekday && day.AddDays(7).Month != day.Month,
            ([var ordinal, var name], _) when Ordinals.Contains(ordinal) && Weekday(name) is { } weekday =>
                day => day.DayOfWeek == weekday && (day.Day - 1) / 7 == Array.IndexOf(Ordinals, ordinal),
            (_, [var from, var to]) when (Weekday(from.Trim()), Weekday(to.Trim())) is ({ } first, { } last) =>
                day => (day.DayOfWeek - first + 7) % 7 <= (last - first + 7) % 7,
            _ => null,
        };

    private static DayOfWeek? Weekday(string name) => Enum.GetValues<DayOfWeek>().Cast<DayOfWeek?>()
        .FirstOrDefault(day => name.Length >= 3 && $"{day}".StartsWith(name, StringComparison.OrdinalIgnoreCase));
}
