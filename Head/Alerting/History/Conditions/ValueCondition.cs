using Argus.Head.Alerting.History.Arithmetic;
using Argus.Head.Fleet.Series;

namespace Argus.Head.Alerting.History.Conditions;

/// <summary>Holds while a series' latest value is past a threshold.</summary>
internal sealed class ValueCondition(ConfigElement parameters) : ThresholdCondition(parameters)
{
    protected override long UsualInterval => 0;

    public override IEnumerable<HistoryResult> Evaluate(ConditionInput input, long now) => ValueOf(input, now) switch
    {
        null => [HistoryResult.Unknown(input)],
        { } value when Threshold.IsPassedBy(value, input.Unit) =>
            [HistoryResult.Holds(input, $"{input.Name} is {Units.Format(value, input.Unit)}, {Threshold.Describe(input.Unit)}")],
        _ => [],
    };

    protected override long LooksBackTo(long now) => now;

    // A gauge's rows lag behind its samples, and a value that is posted once a day makes none until the next day.
    protected override ConditionInput AtPresent(ConditionInput input, SeriesInfo series, long now) =>
        series is { Type: SeriesType.Gauge, Value: not double.NaN }
        && (series.Stamp.Time + series.Stamp.Heartbeat) / 1000 + SampleWindow.ReportLag >= now
            ? input with { Average = new(now - 1, 1, new[] { series.Value }) }
            : input;

    private static double? ValueOf(ConditionInput input, long now) =>
        input.Average.Until(now).Last(0).Known() is [var value] ? value : null;
}
