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
internal sealed record OverrideForm(string Trigger, HostSelector? Hosts, string? Item, double? Threshold)
{
    public static OverrideForm Read(string trigger, QueryValues fields) => new(
        trigger, fields.Hosts(), fields.Line("item"), fields.Text("change") == "off" ? null : ReadThreshold(fields));

    public static bool HasThreshold(Trigger trigger) =>
        trigger.Conditions.Any(each => (each.Condition as IThresholdCondition)?.WithThreshold(0) is not null);

    /// <summary>Null if it has none, or none that is one number.</summary>
    public static double? ThresholdOf(Trigger? trigger) => trigger?.Conditions
        .Select(each => (each.Condition as IThresholdCondition)?.Bound)
        .FirstOrDefault(bound => bound is not null && bound.Lowest == bound.Highest)?.Lowest;

    public void Apply(ConfigDraft draft, HostRegistry hosts)
    {
        var section = draft.Triggers();
        var others = section.Elements("override").Where(each => each.Naming("trigger", Trigger).Any()).ToList();
        var setting = Threshold is { } threshold
            ? FormFields.Setting("threshold", threshold.ToString(CultureInfo.InvariantCulture), "threshold")
            : new XElement("enabled", false);
        if (others.FindLast(each => HasSameScope(each, hosts)) is { } same)
        {
            draft.Set(same, setting.Name.LocalName, setting);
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
            setting);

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

    /// <summary>Whether the trigger does as this form says for one item of a host, with all its overrides applied.</summary>
    public bool HoldsFor(Trigger trigger, MonitoredHost host, string key) => (trigger.At(host, key), Threshold) switch
    {
        (var applied, null) => applied is null,
        (null, _) => false,
        (var applied, var wanted) => (ThresholdOf(applied) ?? wanted) == wanted,
    };

    private static double ReadThreshold(QueryValues fields) =>
        double.TryParse(fields.Needed("threshold", "the new threshold").TrimEnd('%'), NumberStyles.Float,
            CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : throw RequestException.Invalid("threshold", fields.Line("threshold")!, "a number, such as 95 or 2.5");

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

    private static IEnumerable<string> PresentTerms(HostSelector? selector, HostRegistry hosts) => (selector?.Text ?? "*")
        .Split(", ").Select(term => hosts.FormerHolder(term) is { } renamed ? HostSelector.TermFor(renamed.Name) : term);

    private bool HasSameScope(XElement element, HostRegistry hosts) =>
        element.Elements("trigger").Count() == 1 && element.TextOf("item") == Item
        && PresentTerms(HostSelector.Parse(element.TextOf("hosts") ?? "*"), hosts)
            .SequenceEqual(PresentTerms(Hosts, hosts), StringComparer.OrdinalIgnoreCase);
}
