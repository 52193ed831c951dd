using Argus.Head.Fleet.Statistics;

namespace Argus.Head.Alerting.History.Conditions;

/// <summary>Holds while an aggregate over a sliding window is past a threshold.</summary>
internal sealed class WindowCondition : ThresholdCondition
{
    private readonly Function _function;
    private readonly double _percentile;
    private readonly long _window;
    private readonly double _leastKnown;

    public WindowCondition(ConfigElement parameters)
        : base(parameters)
    {
        var (function, percentile) = (parameters.Child("function"), parameters.Child("percentile"));
        _function = function?.AsChoice<Function>() ?? (percentile is null ? Function.Average : Function.Percentile);
        _percentile = Percent(percentile) ?? 95;
        _window = Seconds(parameters.Required("window")) ?? 0;
        _leastKnown = LeastKnown(parameters);
        if (_function != Function.Percentile)
        {
            percentile?.Error($"<percentile> has no meaning for the function {_function.Word()}");
        }
    }

    internal enum Function
    {
        Average,
        Min,
        Max,
        Sum,
        Percentile,
    }

    public override bool IsOfSum => _function == Function.Sum;

    protected override long UsualInterval => _window / 60;

    public override IEnumerable<HistoryResult> Evaluate(ConditionInput input, long now)
    {
        var column = _function switch { Function.Min => input.Min, Function.Max => input.Max, _ => input.Average };
        var rows = column.Until(now).Last(_window);
        var share = rows.KnownShare();
        if (share < _leastKnown)
        {
            return [HistoryResult.Unknown(input)];
        }

        var known = rows.Known();
        var (value, unit) = _function switch
        {
            Function.Min => (known.Min(), input.Unit),
            Function.Max => (known.Max(), input.Unit),
            Function.Sum => (known.Average() * share * _window / input.SecondsPerValue, input.TotalUnit),
            Function.Percentile => (Percentile.Of(known, _percentile), input.Unit),
            _ => (known.Average(), input.Unit),
        };

        // A gap lowers a sum, so a sum decides only if filling its gaps at the mean rate would decide the same.
        var holds = Threshold.IsPassedBy(value, unit);
        if (_function == Function.Sum && holds != Threshold.IsPassedBy(value / share, unit))
        {
            return [HistoryResult.Unknown(input)];
        }

        return holds ? [HistoryResult.Holds(input, Describe(input, value, unit))] : [];
    }

    protected override long LooksBackTo(long now) => now - _window;

    private string Describe(ConditionInput input, double value, string? unit)
    {
        var aggregate = _function == Function.Percentile
            ? string.Create(CultureInfo.InvariantCulture, $"percentile {_percentile}")
            : _function.Word();
        var window = Durations.Describe(TimeSpan.FromSeconds(_window));
        return $"{input.Name}: {aggregate} over {window} is {Units.Format(value, unit)}, {Threshold.Describe(unit)}";
    }
}
