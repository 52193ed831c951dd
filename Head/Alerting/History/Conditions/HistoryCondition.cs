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

    /// <summary>Asks for all that is needed to evaluate a series at any time in a span.</summary>
    public SeriesQuery QueryFor(long from, long to) => new(Math.Max(LooksBackTo(from) - 2 * SampleWindow.ReportLag, 0), to);

    /// <summary>Reads those of a host's <paramref name="series"/> that it is about.</summary>
    public async Task<IReadOnlyList<ConditionInput>> ReadAsync(
        ISeriesStore store, long hostId, IEnumerable<SeriesInfo> series, SeriesQuery query) =>
        Combined((await ConditionInput.ReadAsync(store, [(hostId, Among(series))], query))[0]);

    /// <summary>What it says of each host at the present time.</summary>
    public async Task<List<List<HistoryResult>>> EvaluateNowAsync(
        ISeriesStore store, IEnumerable<(long HostId, IReadOnlyList<SeriesInfo> Series)> hosts, long now)
    {
        List<(long HostId, List<SeriesInfo> Series)> followed =
            [.. hosts.Select(host => (host.HostId, Among(host.Series.Where(each => Follows(each, now)))))];
        var read = await ConditionInput.ReadAsync(store, followed, QueryFor(now, now));
        return [.. followed.Zip(read, (host, inputs) =>
            Combined([.. inputs.Zip(host.Series, (input, series) => AtPresent(input, series, now))])
                .SelectMany(input => Evaluate(input, now)).ToList())];
    }

    /// <summary>Whether a series is still evaluated. The alerts of one that is not are cleared.</summary>
    public virtual bool Follows(SeriesInfo series, long now) => !series.IsStopped;

    public abstract IEnumerable<HistoryResult> Evaluate(ConditionInput input, long now);

    protected abstract long LooksBackTo(long now);

    /// <summary>What is evaluated, given one input for each series of a host.</summary>
    protected virtual IReadOnlyList<ConditionInput> Combined(IReadOnlyList<ConditionInput> inputs) => inputs;

    /// <summary>At the present time, a series' newest sample may stand in for its rows.</summary>
    protected virtual ConditionInput AtPresent(ConditionInput input, SeriesInfo series, long now) => input;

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

    private List<SeriesInfo> Among(IEnumerable<SeriesInfo> series) => [.. series.Where(each => Series.Matches(each.Name))];
}
