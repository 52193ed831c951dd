using System.Xml.XPath;
using Argus.Head.Limits;
using Argus.Head.Reports;

namespace Argus.Head.Triggers;

/// <summary>An XPath cannot be cancelled, but it cannot go on without its navigator either. This one throws when time is up.</summary>
internal sealed class TimeLimitedNavigator : WrappingNavigator
{
    private readonly LimitSettings _limits;
    private readonly long _deadline;

    // The limit guards the processor, so it runs on the machine's own clock.
    public TimeLimitedNavigator(XPathNavigator inner, LimitSettings limits)
        : this(inner, limits, Environment.TickCount64 + limits[Limit.XPathTime])
    {
    }

    private TimeLimitedNavigator(XPathNavigator inner, LimitSettings limits, long deadline)
        : base(inner) => (_limits, _deadline) = (limits, deadline);

    protected override XPathNavigator Working => Environment.TickCount64 <= _deadline
        ? base.Working
        : throw new TimeoutException($"it was stopped {_limits.Cite(Limit.XPathTime)}");

    protected override WrappingNavigator Wrap(XPathNavigator other) => new TimeLimitedNavigator(other, _limits, _deadline);
}
