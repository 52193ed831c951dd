using Argus.Head.Alerting.Actions;
using Argus.Head.Alerting.Conditions;
using Argus.Head.Alerting.Triggers;

namespace Argus.Head.Alerting.Configuration;

/// <summary>Warns where a triggers section as a whole raises or sends less than it seems to.</summary>
internal sealed class SectionLinter(
    ConfigElement section, TriggerSettings settings, Definitions<NamedCondition> conditions, Definitions<NamedAction> actions)
{
    /// <param name="defaults">The default triggers as they are without this section, if they apply.</param>
    public void Run(Definitions<Trigger> triggers, IReadOnlyDictionary<string, Trigger>? defaults)
    {
        if (!settings.Triggers.Values.Any(trigger => trigger.CanFire()))
        {
            section.Warn("all alerting is off: " + (defaults is null
                ? "a <triggers> section replaces the default triggers, and this one has no trigger that can fire; add "
                    + "<defaults>true</defaults> to keep them, or <default-action>NAME</default-action> "
                    + "to give them an action as well"
                : "every trigger is disabled or has no condition"));
            return;
        }

        foreach (var (name, definition) in triggers.Own(section))
        {
            if (defaults?.GetValueOrDefault(name) is { } replaced)
            {
                ReviewReplacement(definition, replaced, settings.Triggers[name]);
            }
        }

        if (defaults is not null)
        {
            ReviewLoss(triggers, "event", "serious-event", "events", condition => condition is EventCondition);
            ReviewLoss(triggers, "unhealthy", "health-not-ok", "the health that probes report", ReadsHealth);
        }

        foreach (var (name, definition) in conditions.Own(section).Where(each => !conditions.IsUsed(each.Name)))
        {
            definition.Warn(
                $"no trigger uses the condition '{name}', so it is never checked; add <condition>{name}</condition> to one");
        }

        foreach (var (name, definition) in actions.Own(section))
        {
            ReviewAction(name, definition, hasDefaults: defaults is not null);
        }
    }

    private static bool ReadsHealth(ICondition condition) => condition is HealthCondition
        || (condition is XPathCondition xpath && xpath.Expression.Contains(":health"));

    // Version 0.1.0 had no defaults of these names, so a file may use them for something else.
    private void ReviewLoss(
        Definitions<Trigger> triggers, string trigger, string condition, string subject, Func<ICondition, bool> covers)
    {
        if (settings.Triggers.Values.SelectMany(each => each.AllConditions).Any(each => covers(each.Condition)))
        {
            return;
        }

        var replacing = triggers.Own(section).Where(each => each.Name == trigger)
            .Concat(conditions.Own(section).Where(each => each.Name == condition));
        foreach (var (name, definition) in replacing)
        {
            definition.Warn($"this {definition.Name} replaces the default '{name}', which leaves no trigger on {subject}, "
                + "the Head's own included; give yours another name");
        }
    }

    private void ReviewAction(string name, ConfigElement definition, bool hasDefaults)
    {
        var isAlarm = settings.Actions[name].Action is AlarmAction;
        if (!actions.IsUsed(name) && !isAlarm)
        {
            definition.Warn($"no trigger uses the action '{name}', so it tells nobody; add <action>{name}</action> to a trigger"
                + (hasDefaults ? $", or <default-action>{name}</default-action> for all the default ones" : ""));
        }
        else if (hasDefaults && name == "alarm" && !isAlarm)
        {
            definition.Warn(
                "this action replaces the default action 'alarm', so the severity of the default triggers that use it "
                + "falls from critical to warning; to keep it, give this one another name and add that as a <default-action>");
        }
    }

    private void ReviewReplacement(ConfigElement definition, Trigger replaced, Trigger own)
    {
        if (own.GivenSeverity is null && own.Severity < replaced.Severity && own.CanFire())
        {
            var remedy = replaced.SetsAlarm ? "<action>alarm</action>" : "<severity>critical</severity>";
            definition.Warn(
                $"this trigger replaces the default '{own.Name}' whole, so {SeverityWarning.Describe(replaced, own, remedy)}");
        }

        // With a recipient of its own, it was plainly meant to go elsewhere.
        var wanted = section.Children("default-action").Select(each => each.Text).ToList();
        if (wanted.Count > 0 && own.CanFire() && own.Recipients.Items.All(name => name == "log" && !wanted.Contains(name)))
        {
            definition.Warn($"this trigger replaces the default '{own.Name}' whole, so it does not get the <default-action>; "
                + $"add <action>{wanted[0]}</action> to it");
        }
    }
}
