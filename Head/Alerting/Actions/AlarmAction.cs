using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Actions;

/// <summary>
/// Makes a host's status <c>alarm</c>. The status is derived from the firing alerts, so there is nothing to deliver.
/// </summary>
internal sealed class AlarmAction : ITriggerAction
{
    // Notices may still wait under this name from when it was another class of action. This discards them.
    public Task RunAsync(ActionContext context, CancellationToken cancellation) => Task.CompletedTask;
}
