using Argus.Head.Alerting.History.Arithmetic;

namespace Argus.Head.Alerting.History.Conditions;

/// <summary>Holds while a series, going on as it has, will reach a threshold soon.</summary>
internal sealed class ForecastCondition(ConfigElement parameters) : ThresholdCondition(parameters)
{
    private readonly long _within = Seconds(parameters.Required("within")) ?? 0;
    private readonly long _window = Seconds(parameters.Child("window")) ?? 86400;
    private readonly double _leastKnown = LeastKnown(parameters);

    protected override long UsualInterval => Math.Min(_window, _within) / 60;

    public override IEnumerable<HistoryResult> Evaluate(ConditionInput input, long now)
    {
        var rows = input.Average.Until(now).Last(_window);
        if (rows.KnownShare() < _leastKnown || Trend.Of(rows) is not { } trend)
        {
            return [HistoryResult.Unknown(input)];
        }

        var limit = Threshold.Limit.In(input.Unit);
        var seconds = trend.SecondsUntil(limit, Threshold.IsUpper);
        if (!(seconds <= _within))
        {
            return [];
        }

        var target = Units.Format(limit, input.Unit);
        var outlook = seconds == 0
            ? $"has reached {target}"
            : $"will reach {target} in about {Durations.Describe(TimeSpan.FromSeconds(seconds))}";
        return [HistoryResult.Holds(input, $"{input.Name} is {Units.Format(trend.Latest, input.Unit)} and {outlook}")];
    }

    protected override long LooksBackTo(long now) => now - _window;
}
