using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Plugins;

/// <summary>A plug-in's action, which stays alive until a delivery has ended.</summary>
internal sealed class PluginAction(PluginInstance<ITriggerAction> plugin) : ITriggerAction
{
    public async Task RunAsync(ActionContext context, CancellationToken cancellation)
    {
        using var call = plugin.Enter();
        await call.Instance.RunAsync(context, cancellation);
    }
}
