using System.Xml.Linq;
using Argus.Head.Alerting.Conditions;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;
using Argus.Head.Platform.Configuration.Editing;

namespace Argus.Head.Operations.Forms;

/// <summary>Moves a trigger's threshold, or turns the trigger off, for some hosts or for one of their items.</summary>
/// <param name="Item">The key of an alert; null for every item.</param>
/// <param name="Threshold">Null turns the trigger off.</param>
/// <param name="Clear">Null leaves the clear-threshold as it is.</param>
internal sealed record OverrideForm(string Trigger, HostSelector? Hosts, string? Item, Quantity? Threshold, Quantity? Clear)
{
    /// <param name="present">The trigger as it applies now.</param>
    /// <param name="unit">That of its series, if it is known.</param>
    public static OverrideForm Read(Trigger present, string? unit, QueryValues fields)
    {
        var off = new OverrideForm(present.Name, fields.Hosts(), fields.Line("item"), null, null);
        return fields.Text("change") == "off" ? off : off with
        {
            Threshold = Read("threshold", fields.Needed("threshold", "the new threshold")),
            Clear = fields.Line("clear-threshold") is { } clear ? Read("clear-threshold", clear) : null,
        };

        // Beside 80 Mbit/s, nobody means 200 B/s by 200.
        Quantity Read(string field, string text) => (ThresholdField.Read(field, text, unit), BoundOf(present)?.Limit) switch
        {
            ({ Bits: null }, { Bits: not null } now) =>
                throw RequestException.Invalid(field, text, $"a number with its unit, as the present {now.Text} is"),
            var (typed, _) => typed,
        };
    }

    public static bool HasThreshold(Trigger trigger) =>
        trigger.Conditions.Any(each => (each.Condition as IThresholdCondition)?.WithThreshold(default) is not null);

    public static ThresholdBound? BoundOf(Trigger trigger) =>
        trigger.Conditions.Select(each => (each.Condition as IThresholdCondition)?.Bound).OfType<ThresholdBound>()
            .FirstOrDefault();

    public void Apply(ConfigDraft draft, HostRegistry hosts)
    {
        var section = draft.Triggers();
        var others = section.Elements("override").Where(each => each.Naming("trigger", Trigger).Any()).ToList();
        var setting = Threshold is { } threshold
            ? FormFields.Setting("threshold", threshold.Text, "threshold")
            : new XElement("enabled", false);
        var clearing = Clear is { } clear ? FormFields.Setting("clear-threshold", clear.Text, "clear-threshold") : null;
        if (others.FindLast(each => HasSameScope(each, hosts)) is { } same)
        {
            draft.Set(same, setting.Name.LocalName, setting);
            if (clearing is not null)
            {
                draft.Set(same, "clear-threshold", clearing);
            }

            if (Threshold is not null && ConfigValues.BooleanOf(same.TextOf("enabled") ?? "") == false)
            {
                draft.Set(same, "enabled", null);
            }

            return;
        }

        var added = new XElement(
            "override",
            new XElement("trigger", Trigger),
            Hosts is null ? null : FormFields.Setting("hosts", Hosts.Text, "hosts"),
            Item is null ? null : FormFields.Setting("item", Item, "item"),
            setting,
            clearing);

        // The last override wins, so a wide one goes before the narrower ones.
        if (others.FindLast(each => Narrowness(each) <= Narrowness(added)) is { } wider)
        {
            draft.InsertAfter(wider, added);
        }
        else if (others is [var narrower, ..])
        {
            draft.InsertBefore(narrower, added);
        }
        else
        {
            draft.Append(section, added);
        }
    }

    /// <summary>Why the form does not do all that it seems to for one item of a host, with {0} for hosts; else null.</summary>
    /// <param name="applied">The changed trigger with all its overrides for that item; null if it is off.</param>
    public string? CaveatFor(Trigger? applied) => (applied, Threshold) switch
    {
        (null, null) => null,
        (null, _) => "The trigger is turned off for {0}, so this threshold has no effect there. "
            + "To turn it on, remove the override that turns it off, under Alerts → Triggers.",
        (_, var wanted) when wanted is null || (BoundOf(applied)?.Limit is { } limit && !IsSame(limit, wanted.Value)) =>
            "Another override still decides for {0}.",
        ({ ClearThreshold: { } clear }, _) when Clear is null && BoundOf(applied) is { } bound && bound.IsLooserAt(clear) =>
            $"On {{0}}, an alert that is firing stays while the value is {(bound.IsUpper ? "above" : "below")} {clear.Text}, "
            + "the clear-threshold. Fill in a new one to end it sooner.",
        ({ ClearThreshold: null, KeepWhile.Count: > 0 }, _) =>
            "On {0}, an alert that is firing stays while the trigger's keep-while holds.",
        _ => null,
    };

    private static bool IsSame(Quantity one, Quantity other) => (one.Value, one.Bits) == (other.Value, other.Bits);

    private static int Narrowness(XElement element)
    {
        var hosts = HostSelector.Parse(element.TextOf("hosts") ?? "") switch
        {
            null or { Text: "*" } => 0,
            { Patterns: not null } => 1,
            _ => 2,
        };
        return 2 * hosts + (element.Element("item") is null ? 0 : 1);
    }

    private static IEnumerable<string> PresentTerms(HostSelector? selector, HostRegistry hosts) => (selector ?? HostSelector.All)
        .Written.Select(term => term[0] != '!' && HostTerm.Of(term) is { IsTag: false, Literal: { } name }
            ? HostSelector.TermFor(hosts.Follow(name)?.Name ?? name)
            : term);

    private bool HasSameScope(XElement element, HostRegistry hosts) =>
        element.Elements("trigger").Count() == 1 && element.TextOf("item") == Item
        && PresentTerms(HostSelector.Parse(element.TextOf("hosts") ?? "*"), hosts)
            .SequenceEqual(PresentTerms(Hosts, hosts), StringComparer.OrdinalIgnoreCase);
}
