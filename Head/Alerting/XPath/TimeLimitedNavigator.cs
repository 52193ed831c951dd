using System.Xml.XPath;
using Argus.Head.Fleet.Reports;

namespace Argus.Head.Alerting.XPath;

/// <summary>
/// An XPath cannot be cancelled, but it cannot go on without its navigator either. This one throws when time is up.
/// </summary>
internal sealed class TimeLimitedNavigator : WrappingNavigator
{
    private const int CharactersPerStep = 16;

    private readonly Budget _budget;

    /// <param name="steps">Stops it sooner, after so many moves. Unlike time, they do not depend on the machine's load.</param>
    public TimeLimitedNavigator(XPathNavigator inner, LimitSettings limits, long steps = long.MaxValue)
        : this(inner, new Budget(limits) { Steps = steps })
    {
    }

    private TimeLimitedNavigator(XPathNavigator inner, Budget budget)
        : base(inner) => _budget = budget;

    public bool IsOutOfSteps => _budget.Steps < 0;

    public override string Value
    {
        get
        {
            var value = base.Value;
            _budget.Steps -= value.Length / CharactersPerStep;
            return value;
        }
    }

    protected override XPathNavigator Working
    {
        get
        {
            _budget.Spend(1);
            return base.Working;
        }
    }

    /// <summary>Counts work on text that needs no move.</summary>
    /// <exception cref="TimeoutException">Time is up.</exception>
    public void Charge(long characters) => _budget.Spend(characters / CharactersPerStep);

    protected override WrappingNavigator Wrap(XPathNavigator other) => new TimeLimitedNavigator(other, _budget);

    private sealed class Budget(LimitSettings limits)
    {
        // The limit guards the processor, so it runs on the machine's own clock.
        private readonly long _deadline = Environment.TickCount64 + limits[Limit.XPathTime];

        public long Steps { get; set; }

        public void Spend(long steps)
        {
            if ((Steps -= steps) < 0 || Environment.TickCount64 > _deadline)
            {
                throw new TimeoutException($"it was stopped {limits.Cite(Limit.XPathTime)}");
            }
        }
    }
}
