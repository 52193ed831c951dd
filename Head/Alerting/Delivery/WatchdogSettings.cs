using Argus.Head.Alerting.Actions.Webhooks;

namespace Argus.Head.Alerting.Delivery;

/// <param name="Target">What the Head calls while it is well; null if nothing.</param>
internal sealed record WatchdogSettings(WebhookTarget? Target)
{
    public static WatchdogSettings Read(ConfigElement root) =>
        new(root.Child("watchdog") is { } given ? WebhookTarget.Read(given) : null);
}
