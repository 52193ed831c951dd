using Argus.Head.Alerting.Actions;
using Argus.Head.Alerting.Conditions;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Fleet.Selection;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Configuration;

/// <summary>Reads triggers and their overrides, which take the same settings.</summary>
internal sealed class TriggerReader(Definitions<NamedCondition> conditions, Definitions<NamedAction> actions)
{
    private static readonly TimeSpan MinReminder = TimeSpan.FromMinutes(1);

    // Overrides that name the same number share one condition, which is then asked once for a report.
    private readonly Dictionary<(NamedCondition, double, int?), NamedCondition> _atThreshold = [];
    private readonly Dictionary<string, List<TriggerLayer>> _layers = [];

    public Trigger Read(string name, ConfigElement definition, IReadOnlyList<ConfigElement> moreActions)
    {
        if (definition.Children("condition").Count == 0)
        {
            definition.Warn($"the trigger '{name}' has no <condition>, so it never fires");
        }

        var description = string.Join(
            ' ', definition.Child("description")?.Text.OneLine().Split(' ', StringSplitOptions.RemoveEmptyEntries) ?? []);
        var settings = ReadSettings(definition, null, [], moreActions);
        _layers[name] = [new(definition, settings)];
        return settings.ApplyTo(new(name, description, TimeSpan.Zero, [], []) { Hosts = settings.Hosts });
    }

    /// <summary>Gives the triggers with the overrides of <paramref name="section"/>.</summary>
    public IReadOnlyDictionary<string, Trigger> WithOverrides(Definitions<Trigger> triggers, ConfigElement? section)
    {
        var result = new OrderedDictionary<string, Trigger>(triggers.Valid);
        foreach (var definition in section?.Children("override") ?? [])
        {
            var item = definition.Child("item") is null ? null : definition.Required("item");
            var pattern = item is null ? null : new ItemPattern(item.Text);
            if (pattern is { LooksLikeList: true })
            {
                item!.Warn($"<item> is one pattern, so '{pattern.Glob.Shortened(100)}' is not read as a list; "
                    + "write an <override> for each item, or ? for a character that does belong to the name");
            }

            var named = definition.Children("trigger");
            if (named.Count == 0)
            {
                definition.Error("<override> needs <trigger>");
            }

            var found = triggers.Resolve(named);
            foreach (var trigger in found)
            {
                var settings = ReadSettings(definition, pattern, trigger.Conditions, []);
                _layers[trigger.Name].Add(new(definition, settings));
                result[trigger.Name] = trigger with { Overrides = [.. result[trigger.Name].Overrides, settings] };
            }

            if (found.Count == 0)
            {
                // Read all the same, or each of its settings would be reported as unknown.
                _ = ReadSettings(definition, null, [], []);
            }
        }

        return result;
    }

    /// <summary>For a file without errors, once the overrides are read.</summary>
    public void Review(Definitions<Trigger> triggers, IReadOnlyList<NamedAction> defaultActions)
    {
        foreach (var (name, trigger) in triggers.Valid)
        {
            new TriggerLinter(trigger, _layers[name], defaultActions).Run();
        }
    }

    private static TimeSpan? ReadReminder(ConfigElement? element) => element?.Text switch
    {
        null => null,
        "never" => TimeSpan.Zero,
        var text when Durations.TryParse(text, out var interval) && interval >= MinReminder => interval,
        _ => element.Expected<TimeSpan?>("never, or 1m or longer, such as 4h"),
    };

    private TriggerOverride ReadSettings(
        ConfigElement definition, ItemPattern? item, IReadOnlyList<NamedCondition> inherited,
        IReadOnlyList<ConfigElement> moreActions)
    {
        var own = definition.Children("condition") is [_, ..] named ? conditions.Resolve(named) : null;
        var keepWhile = definition.Children("keep-while") is [_, ..] kept ? conditions.Resolve(kept) : null;
        var clearing = AtThreshold(definition.Child("clear-threshold"), own ?? inherited)?.Except(own ?? inherited);
        return new(HostSelector.Read(definition.Child("hosts")) ?? HostSelector.All, item)
        {
            IsEnabled = definition.Child("enabled")?.AsBoolean(),
            Severity = definition.Child("severity")?.AsChoice<Severity>(),
            For = definition.Child("for")?.AsDuration(),
            ClearAfter = definition.Child("clear-after")?.AsDuration(),
            RemindEvery = ReadReminder(definition.Child("remind-every")),
            Conditions = AtThreshold(definition.Child("threshold"), own ?? inherited) ?? own,
            KeepWhile = clearing is null ? keepWhile : [.. keepWhile ?? [], .. clearing],
            ClearThreshold = Quantity.Parse(definition.Child("clear-threshold")?.Text ?? ""),
            Actions = definition.Children("action").Concat(moreActions).ToList() is [_, ..] wanted
                ? actions.Resolve(wanted)
                : null,
        };
    }

    private List<NamedCondition>? AtThreshold(ConfigElement? element, IReadOnlyList<NamedCondition> originals)
    {
        if (element is null || Quantity.Read(element) is not { } threshold)
        {
            return null;
        }

        if (threshold.Bits is not null && originals.Any(each => each.Condition is XPathCondition))
        {
            element.Expected<string>("a number without B or bit, since an XPathCondition knows no unit");
        }

        var changed = originals.Select(each => AtThreshold(each, threshold) ?? each).ToList();
        if (originals.Count > 0 && changed.SequenceEqual(originals))
        {
            element.Error($"<{element.Name}> changes nothing, since there is no threshold in "
                + $"{string.Join(" or ", originals.Select(each => each.Name))}; "
                + "a value, a window or a forecast has one, and so has an XPathCondition with the parameter <threshold> and "
                + "$threshold in its expression");
        }

        return changed;
    }

    private NamedCondition? AtThreshold(NamedCondition original, Quantity threshold)
    {
        var key = (original, threshold.Value, threshold.Bits);
        if (!_atThreshold.TryGetValue(key, out var named)
            && (original.Condition as IThresholdCondition)?.WithThreshold(threshold) is { } changed)
        {
            var unit = threshold.Bits is { } bits ? $" of {bits} bit" : "";
            named = _atThreshold[key] =
                new(original.Name, changed, FormattableString.Invariant($"{original.Source}\nat {threshold.Value}{unit}"));
        }

        return named;
    }
}
