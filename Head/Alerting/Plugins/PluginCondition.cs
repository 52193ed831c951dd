using Argus.Head.Alerting.Conditions;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Plugins;

/// <summary>A plug-in's condition, which stays alive while its matches are read.</summary>
internal sealed class PluginCondition(PluginInstance<ITriggerCondition> plugin) : IReportCondition
{
    public PluginTiming Timing { get; } = new();

    public IEnumerable<ConditionMatch> Check(ConditionContext context)
    {
        using var call = plugin.Enter();
        foreach (var match in call.Instance.Check(context))
        {
            yield return match;
        }
    }
}
