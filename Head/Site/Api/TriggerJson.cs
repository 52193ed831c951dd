using System.ComponentModel;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Triggers;

namespace Argus.Head.Site.Api;

internal sealed record TriggerJson(
    string Name, string Description, Severity Severity, bool Enabled, string Hosts,
    [Description("How many there are.")] int Overrides, IEnumerable<string> Conditions,
    [Description("How long a condition must hold before the alert is raised.")] double ForSeconds, IEnumerable<string> Actions)
{
    public static TriggerJson Of(Trigger trigger) => new(
        trigger.Name, trigger.Description, trigger.Severity, trigger.IsEnabled, trigger.Hosts.Text, trigger.Overrides.Count,
        trigger.Conditions.Select(condition => condition.Name), trigger.For.TotalSeconds,
        trigger.Actions.Select(action => action.Name));
}
