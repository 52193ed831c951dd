using System.Text.RegularExpressions;

namespace Argus.Head.Alerting.Silences;

internal sealed partial class DayPattern(string text, IReadOnlyList<Func<DateOnly, bool>> terms)
{
    public const string Syntax =
        "daily, weekdays, weekends, days such as mon-fri or sat,sun, days of the month such as 1,15, or such as second tue";

    private static readonly string[] Ordinals = ["first", "second", "third", "fourth", "1st", "2nd", "3rd", "4th"];

    public string Text => text;

    /// <summary>Null if the text is not of the <see cref="Syntax"/>.</summary>
    public static DayPattern? Parse(string text)
    {
        var words = Separator().Split(text.ToLowerInvariant()).Select(word => word.Trim()).ToList();
        var terms = words.Select(word => Term(Dash().Replace(Filler().Replace(word, ""), "-").Trim()))
            .OfType<Func<DateOnly, bool>>().ToList();
        return terms.Count == words.Count ? new(string.Join(", ", words), terms) : null;
    }

    public bool Includes(DateOnly day) => terms.Any(term => term(day));

    private static Func<DateOnly, bool>? Term(string term) =>
        (term.Split(' ', StringSplitOptions.RemoveEmptyEntries), term.Split('-')) switch
        {
            (["daily" or "day" or "days" or "everyday" or "*"], _) => _ => true,
            (["weekday" or "weekdays" or "workday" or "workdays"], _) => Term("mon-fri"),
            (["week" or "work" or "working" or "business", "day" or "days"], _) => Term("mon-fri"),
            (["weekend" or "weekends"], _) => Term("sat-sun"),
            ([_, ..] names, _) when names.All(name => Weekday(name) is not null) =>
                day => names.Any(name => Weekday(name) == day.DayOfWeek),
            ([var one], _) when DayOfMonth(one) is { } number => day => day.Day == number,
            (["last", "day"], _) => day => day.AddDays(1).Day == 1,
            (["last", var name], _) when Weekday(name) is { } weekday =>
                day => day.DayOfWeek == weekday && day.AddDays(7).Month != day.Month,
            ([var ordinal, var name], _) when Week(ordinal) is >= 0 and var week && Weekday(name) is { } weekday =>
                day => day.DayOfWeek == weekday && (day.Day - 1) / 7 == week,
            (_, [var from, var to]) when (Weekday(from.Trim()), Weekday(to.Trim())) is ({ } first, { } last) =>
                day => (day.DayOfWeek - first + 7) % 7 <= (last - first + 7) % 7,
            _ => null,
        };

    private static DayOfWeek? Weekday(string name) => Enum.GetValues<DayOfWeek>().Cast<DayOfWeek?>()
        .FirstOrDefault(day => name.Length >= 3 && $"{day}s".StartsWith(name, StringComparison.OrdinalIgnoreCase));

    private static int Week(string ordinal) => Array.IndexOf(Ordinals, ordinal) % 4;

    private static int? DayOfMonth(string word) =>
        (int?)WholeNumber.Parse(word is [_, .., 's' or 'n' or 'r' or 't', 't' or 'd' or 'h'] ? word[..^2] : word, 1, 31);

    [GeneratedRegex(@",\s*and\b|[,&]|\band\b")]
    private static partial Regex Separator();

    [GeneratedRegex(@"\b(of (the|each|every) month|every|each|all|on|the)\b")]
    private static partial Regex Filler();

    [GeneratedRegex(@"–|\b(to|through)\b")]
    private static partial Regex Dash();
}
