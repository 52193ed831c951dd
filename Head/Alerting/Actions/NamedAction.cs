using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Actions;

/// <param name="Timeout">How long one delivery may take.</param>
internal sealed record NamedAction(string Name, ITriggerAction Action, TimeSpan Timeout)
{
    public bool ReachesPeople => Action is not (AlarmAction or LogAction);
}
