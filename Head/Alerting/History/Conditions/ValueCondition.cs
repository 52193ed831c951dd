using Argus.Head.Alerting.History.Arithmetic;
using Argus.Head.Fleet.Series;

namespace Argus.Head.Alerting.History.Conditions;

/// <summary>Holds while a series' latest value is past a threshold.</summary>
internal sealed class ValueCondition(ConfigElement parameters) : ThresholdCondition(parameters)
{
    protected override long UsualInterval => 0;

    // A gauge's rows lag behind its samples, and a value that is posted once a day makes none until the next day.
    public override IReadOnlyList<ConditionInput> ReadNow(
        ISeriesStore store, long hostId, IEnumerable<SeriesInfo> series, long now)
    {
        var inputs = base.ReadNow(store, hostId, series, now);
        if (inputs.Count == 0)
        {
            return inputs;
        }

        var gauges = store.Latest(hostId, stamp => (stamp.Time + stamp.Heartbeat) / 1000 + SampleWindow.ReportLag >= now)
            .Where(latest => latest.Type == SeriesType.Gauge).ToDictionary(latest => latest.Name, latest => latest.Value);
        return
        [
            .. inputs.Select(input => gauges.TryGetValue(input.Key, out var value)
                ? input with { Average = new(now - 1, 1, new[] { value }) }
                : input),
        ];
    }

    public override IEnumerable<HistoryResult> Evaluate(ConditionInput input, long now) => ValueOf(input, now) switch
    {
        null => [HistoryResult.Unknown(input)],
        { } value when Threshold.IsPassedBy(value, input.Unit) =>
            [HistoryResult.Holds(input, $"{input.Name} is {Units.Format(value, input.Unit)}, {Threshold.Describe(input.Unit)}")],
        _ => [],
    };

    protected override long LooksBackTo(long now) => now;

    private static double? ValueOf(ConditionInput input, long now) =>
        input.Average.Until(now).Last(0).Known() is [var value] ? value : null;
}
