using Argus.Head.Alerting.Conditions;
using Argus.Head.Alerting.History.Arithmetic;
using Argus.Head.Fleet.Series;

namespace Argus.Head.Alerting.History.Conditions;

/// <summary>Holds from when a period's total reaches a limit, or a warning share of it, until the next period.</summary>
internal sealed class QuotaCondition(ConfigElement parameters) : HistoryCondition(parameters)
{
    private const double Whole = 100;

    private readonly bool _combines = parameters.Child("combine")?.AsBoolean() ?? false;

    public Quantity Limit { get; } = ReadLimit(parameters.Required("limit"));

    public QuotaCalendar Calendar { get; } = ReadCalendar(parameters);

    /// <summary>The percentages of the limit that each raise an alert, the lowest first.</summary>
    public IReadOnlyList<double> Levels { get; } =
        [.. parameters.Children("warn-at").Select(level => Percent(level) ?? Whole).Append(Whole).Distinct().Order()];

    protected override long UsualInterval => Calendar.Period == QuotaPeriod.Day ? 300 : 900;

    /// <summary>The keys of the inputs that it would read.</summary>
    public IEnumerable<string> Keys(IEnumerable<SeriesLabel> series) =>
        series.Select(each => each.Name).Where(Series.Matches).Take(_combines ? 1 : int.MaxValue);

    // A series that has stopped still counts until the period ends.
    public override bool Follows(SeriesInfo series, long now) =>
        !series.IsStopped || series.LastSample.ToUnixTimeSeconds() > LooksBackTo(now);

    public override IEnumerable<HistoryResult> Evaluate(ConditionInput input, long now)
    {
        var (start, end) = Calendar.Around(now);
        if (PeriodUsage.Of(input.Average, start, end, now) is not { } use)
        {
            return [HistoryResult.Unknown(input)];
        }

        var (unit, used) = (input.TotalUnit, use.Used / input.SecondsPerValue);
        var limit = Limit.In(unit);
        return Levels.Where(level => used * Whole >= limit * level).Select(level =>
        {
            var share = string.Create(CultureInfo.InvariantCulture, $"{level}%");
            var info = $"{input.Name} has reached {(level == Whole ? "" : $"{share} of ")}its quota for the "
                + $"{Calendar.Period.Word()}: {Format(used, unit)} of {Format(limit, unit)}";
            return new HistoryResult(input.Key, level == Whole ? input.Key : $"{input.Key} at {share}", info);
        });
    }

    protected override long LooksBackTo(long now) => Calendar.Around(now).Start;

    protected override IReadOnlyList<ConditionInput> Combined(IReadOnlyList<ConditionInput> inputs) =>
        _combines && inputs.Count > 1 ? [ConditionInput.Sum(inputs)] : inputs;

    // In the kind of multiples that the limit was typed in, so that 500G reads as 500 GB.
    private string Format(double amount, string? unit) => Units.ScaleFor(amount, unit, Limit.Radix).Format(amount);

    private static Quantity ReadLimit(ConfigElement? element) => Quantity.Read(element) switch
    {
        { Value: <= 0 } => element!.Expected<Quantity>("above 0"),
        var limit => limit ?? default,
    };

    private static QuotaCalendar ReadCalendar(ConfigElement parameters)
    {
        var period = parameters.Child("period")?.AsChoice<QuotaPeriod>() ?? QuotaPeriod.Month;
        var reset = parameters.Child("reset-day");
        if (period == QuotaPeriod.Day)
        {
            reset?.Error("<reset-day> has no meaning for the period day");
        }

        var day = period switch
        {
            QuotaPeriod.Week => (int?)reset?.AsChoice<DayOfWeek>(),
            QuotaPeriod.Month => reset?.AsInteger(1, 31),
            _ => null,
        };
        var zone = parameters.Child("time-zone") is { } given ? ReadZone(given) : null;
        return new(period, day ?? 1, zone ?? TimeZoneInfo.Utc);
    }

    private static TimeZoneInfo? ReadZone(ConfigElement element) =>
        TimeZoneInfo.TryFindSystemTimeZoneById(element.Text, out var zone)
            ? zone
            : element.Expected<TimeZoneInfo>("the name of a time zone, such as Europe/Berlin");
}
