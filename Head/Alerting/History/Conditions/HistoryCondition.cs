using Argus.Head.Alerting.Conditions;
using Argus.Head.Alerting.History.Arithmetic;
using Argus.Head.Fleet.Selection;
using Argus.Head.Fleet.Series;

namespace Argus.Head.Alerting.History.Conditions;

/// <summary>A condition on stored series, evaluated in the background. Times are Unix seconds.</summary>
internal abstract class HistoryCondition(ConfigElement parameters) : ICondition
{
    private const int Minute = 60;

    private readonly long? _every = Seconds(parameters.Child("every"));

    public SeriesPattern Series { get; } = SeriesPattern.Read(parameters);

    /// <summary>Seconds from one evaluation of a host to the next.</summary>
    public long Interval => _every ?? Math.Clamp(UsualInterval / Minute, 1, 15) * Minute;

    protected abstract long UsualInterval { get; }

    /// <summary>Reads all that is needed to evaluate a host's <paramref name="series"/> at any time in a span.</summary>
    public IReadOnlyList<ConditionInput> Read(
        ISeriesStore store, long hostId, IEnumerable<SeriesInfo> series, long from, long to) =>
        Read(store, hostId, series, new(Math.Max(LooksBackTo(from) - 2 * SampleWindow.ReportLag, 0), to));

    /// <summary>Reads what is needed to evaluate them at the present time.</summary>
    public virtual IReadOnlyList<ConditionInput> ReadNow(
        ISeriesStore store, long hostId, IEnumerable<SeriesInfo> series, long now) => Read(store, hostId, series, now, now);

    public virtual IReadOnlyList<ConditionInput> Read(
        ISeriesStore store, long hostId, IEnumerable<SeriesInfo> series, SeriesQuery query) =>
        ConditionInput.Read(store, hostId, [.. series.Where(each => Series.Matches(each.Name))], query);

    /// <summary>Whether a series is still evaluated. The alerts of one that is not are cleared.</summary>
    public virtual bool Follows(SeriesInfo series, long now) => !series.IsStopped;

    public abstract IEnumerable<HistoryResult> Evaluate(ConditionInput input, long now);

    protected abstract long LooksBackTo(long now);

    protected static long? Seconds(ConfigElement? element) => element?.AsDuration() switch
    {
        null => null,
        { TotalMinutes: >= 1, TotalDays: <= 5 * 365 } length => (long)length.TotalSeconds,
        _ => element.Expected<long?>("from 1m to 5y"),
    };

    protected static double? Percent(ConfigElement? element, int max = 100) => Quantity.Read(element) switch
    {
        null => null,
        { Value: > 0, Bits: null } given when given.Value <= max => given.Value,
        _ => element!.Expected<double?>($"a percentage above 0 and at most {max}"),
    };

    /// <summary>The share of a span's rows without which the result is unknown.</summary>
    protected static double LeastKnown(ConfigElement parameters) => (Percent(parameters.Child("min-known")) ?? 75) / 100;
}
