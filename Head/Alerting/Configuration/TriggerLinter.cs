using Argus.Head.Alerting.Actions;
using Argus.Head.Alerting.Conditions;
using Argus.Head.Alerting.Triggers;

namespace Argus.Head.Alerting.Configuration;

/// <summary>The settings of a trigger or of one of its overrides, and where they stand in the file.</summary>
internal sealed record TriggerLayer(ConfigElement Definition, TriggerOverride Settings)
{
    public bool Includes(TriggerLayer other) => Definition.Name == "trigger" || Settings.Includes(other.Settings);
}

/// <summary>Warns where a trigger and its overrides are valid, but do not do what they seem to.</summary>
/// <param name="layers">The trigger's own settings, then its overrides in order.</param>
internal sealed class TriggerLinter(
    Trigger trigger, IReadOnlyList<TriggerLayer> layers, IReadOnlyList<NamedAction> defaultActions)
{
    public void Run()
    {
        foreach (var (index, layer) in layers.Index())
        {
            var earlier = layers.Take(index).Where(each => each.Includes(layer)).ToList();
            var applied = Apply([.. earlier, layer]);
            if (index > 0)
            {
                if (IsWithoutEffect(layer, layers.Skip(index + 1)))
                {
                    continue;
                }

                var (before, final) = (Apply(earlier), Apply(layers.Where(each => each == layer || each.Includes(layer))));
                if (layer.Settings.Severity is null && final.Severity < before.Severity && applied.Severity < before.Severity)
                {
                    WarnOfFall(layer, before, applied);
                }

                ReviewRecipients(layer, before, final);
                ReviewItem(layer, applied);
            }

            ReviewClearing(layer, applied);
            if (layer.Settings.RemindEvery > TimeSpan.Zero
                && layers.All(each => Apply([layers[0], each]).Recipients == NameSet.Empty))
            {
                layer.Definition.Child("remind-every")!.Warn(
                    $"<remind-every> has no effect, since '{trigger.Name}' tells nobody; add an <action> that sends notices");
            }
        }
    }

    private static bool ReachesPerson(NamedAction named) => named.ReachesPeople;

    private static void ReviewItem(TriggerLayer layer, Trigger applied)
    {
        if (layer.Settings.Item is { CanNameSource: false } && applied.IsOnMissingReportsOnly())
        {
            layer.Definition.Child("item")!.Warn(
                $"this <item> matches no alert of '{applied.Name}', which is about a host or one of its sources; "
                + "remove it and use <hosts>, or name a source by its number or by the Eye that polls the host");
        }
    }

    private void ReviewRecipients(TriggerLayer layer, Trigger before, Trigger after)
    {
        // A log with a severity stated beside it is a plain wish for quiet.
        var isMeant = layer.Settings.Severity is not null && after.Recipients != NameSet.Empty;
        var dropped = before.Actions.Intersect(defaultActions).Where(ReachesPerson).Select(each => each.Name).ToList();
        if (layer.Settings.Actions?.Any(ReachesPerson) == false && dropped.Count > 0 && !isMeant
            && after.IsEnabled && !after.Actions.Any(ReachesPerson))
        {
            layer.Definition.Children("action")[0].Warn(
                $"the actions of this <override> replace those of '{trigger.Name}', so the <default-action> is dropped and "
                + $"nobody is told; add {string.Concat(dropped.Select(name => $"<action>{name}</action>"))} to keep it, "
                + "or give <action>log</action> and a <severity> if it is only to be logged");
        }
    }

    private Trigger Apply(IEnumerable<TriggerLayer> some) =>
        some.Aggregate(trigger, (applied, each) => each.Settings.ApplyTo(applied));

    private bool IsWithoutEffect(TriggerLayer layer, IEnumerable<TriggerLayer> later)
    {
        if (!layer.Settings.Given.Any())
        {
            layer.Definition.Warn(
                "this <override> changes nothing; add a setting, such as <threshold> or <enabled>false</enabled>");
            return true;
        }

        var covering = later
            .Where(each => each.Includes(layer) && each.Settings.Given.Intersect(layer.Settings.Given).Any()).ToList();
        if (layer.Settings.Given.Except(covering.SelectMany(each => each.Settings.Given)).Any())
        {
            return false;
        }

        layer.Definition.Warn($"this <override> has no effect on '{trigger.Name}', "
            + $"since the one on line {covering[^1].Definition.Line} "
            + "sets the same for the same hosts, and the last one wins; move it below that one");
        return true;
    }

    private void WarnOfFall(TriggerLayer layer, Trigger before, Trigger after)
    {
        var alarm = before.Actions.First(each => each.Action is AlarmAction).Name;
        layer.Definition.Children("action")[0].Warn(
            $"the actions of this <override> replace those of '{trigger.Name}', so {alarm} is dropped and "
            + SeverityWarning.Describe(before, after, $"<action>{alarm}</action>"));
    }

    private void ReviewClearing(TriggerLayer layer, Trigger applied)
    {
        var settings = layer.Settings;
        if (layer.Definition.Children("keep-while") is [var first, ..] && settings.ClearThreshold is null
            && settings.KeepWhile!.Count > 0 && settings.KeepWhile.All(applied.Conditions.Contains))
        {
            first.Warn("<keep-while> has no effect, since it names the condition that raises the alert; "
                + "name one that holds for longer");
        }

        // An override that moves only the threshold keeps the clear-threshold of its trigger.
        if ((settings.ClearThreshold is null && settings.Conditions is null) || applied.ClearThreshold is not { } clear)
        {
            return;
        }

        foreach (var named in applied.Conditions.Where(each => applied.KeepWhile.Any(kept => kept.Name == each.Name)))
        {
            if ((named.Condition as IThresholdCondition)?.Bound is { } bound && !bound.IsLooserAt(clear))
            {
                var (holds, clears) = bound.IsUpper ? ("above", "below") : ("below", "above");
                var threshold = bound.Limit.Text;
                var own = layer.Definition.Child("clear-threshold");
                (own ?? layer.Definition.Child("threshold") ?? layer.Definition).Warn(
                    $"the <clear-threshold> {clear.Text} of '{trigger.Name}' has no effect{(own is null ? " here" : "")}, "
                    + $"since {named.Name} holds {holds} {threshold}; "
                    + $"{(own is null ? "give this override one" : "make it a number")} {clears} {threshold}");
            }
        }
    }
}
