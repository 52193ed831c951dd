using Argus.Head.Alerting.Conditions;
using Argus.Head.Fleet.Statistics;

namespace Argus.Head.Alerting.History.Conditions;

/// <summary>Holds while the mean of the latest window stands out from those of the windows before it.</summary>
internal sealed class AnomalyCondition : HistoryCondition
{
    private readonly long _window;
    private readonly long _baseline;
    private readonly double _deviations;
    private readonly Quantity _floor;
    private readonly double _leastKnown;

    public AnomalyCondition(ConfigElement parameters)
        : base(parameters)
    {
        var (window, baseline, deviations) =
            (parameters.Child("window"), parameters.Child("baseline"), parameters.Child("deviations"));
        _window = Seconds(window) ?? 600;
        _baseline = Seconds(baseline) ?? 86400;
        _deviations = deviations?.AsNumber() ?? 3;
        _floor = Quantity.Read(parameters.Required("floor")) ?? default;
        _leastKnown = LeastKnown(parameters);
        if (_deviations <= 0)
        {
            deviations!.Expected<string>("a number above 0");
        }

        if (_baseline < _window * Baseline.FewestValues)
        {
            (baseline ?? window)!.Error($"the <baseline> must be at least {Baseline.FewestValues} times as long as the <window>");
        }
    }

    protected override long UsualInterval => _window / 2;

    public override IEnumerable<HistoryResult> Evaluate(ConditionInput input, long now)
    {
        var rows = input.Average.Until(now);
        var recent = rows.Last(_window);
        var past = rows.Between(recent.Start - _baseline, recent.Start);
        if (recent.KnownShare() < _leastKnown || past.KnownShare() < _leastKnown
            || Baseline.Of(past.Means(_window)) is not { } usual)
        {
            return [HistoryResult.Unknown(input)];
        }

        var value = recent.Known().Average();
        return usual.IsAnomaly(value, _deviations, _floor.In(input.Unit))
            ? [HistoryResult.Holds(input, Describe(input, value, usual))]
            : [];
    }

    protected override long LooksBackTo(long now) => now - _window - _baseline;

    private string Describe(ConditionInput input, double value, Baseline usual) =>
        $"{input.Name} is {Units.Format(value, input.Unit)} over {Durations.Describe(TimeSpan.FromSeconds(_window))}; "
        + $"usual is {Units.Format(usual.Mean, input.Unit)}, and up to {Units.Format(usual.Ceiling(_deviations), input.Unit)}";
}
