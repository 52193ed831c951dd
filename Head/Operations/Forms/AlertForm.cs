using System.Text.RegularExpressions;
using System.Xml.Linq;
using Argus.Head.Alerting.Actions;
using Argus.Head.Alerting.Configuration;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Platform.Configuration.Editing;
using Argus.Head.Triggers;

namespace Argus.Head.Operations.Forms;

internal enum AlertTest
{
    Above,
    Below,
    AverageAbove,
    AverageBelow,
}

/// <summary>Adds a trigger, with its condition, on a series that passes a threshold.</summary>
internal static partial class AlertForm
{
    public static string NameOf(QueryValues fields, TriggerSettings settings)
    {
        var words = NotInName().Replace(fields.Line("series") ?? "", "-").Trim('-').ToLowerInvariant();
        return fields.Line("name")
            ?? $"{words[..Math.Min(words.Length, 60)]}-{(IsUpper(fields) ? "high" : "low")}".TrimStart('-')
                .UnusedAmong(TakenNames(settings));
    }

    /// <param name="unit">That of the series, if it is known.</param>
    public static void Add(ConfigDraft draft, QueryValues fields, TriggerSettings settings, string? unit)
    {
        var (series, name) = (fields.Required("series", "the series to watch"), NameOf(fields, settings));
        if (TakenNames(settings).Contains(name))
        {
            throw FormFields.Wrong("name", $"There is already a trigger or a condition named '{name}'.");
        }

        var threshold = ThresholdField.Read("threshold", fields.Needed("threshold", "the threshold"), unit);
        var limit = FormFields.Setting(IsUpper(fields) ? "above" : "below", threshold.Text, "threshold");
        var isAverage = TestOf(fields) is AlertTest.AverageAbove or AlertTest.AverageBelow;
        var window = isAverage ? FormFields.Setting("window", fields.Needed("for", "the time to average over"), "for") : null;
        var (description, section) = ($"{series.Value} is too {(IsUpper(fields) ? "high" : "low")}", draft.Triggers());
        draft.Append(section, new(
            "condition",
            FormFields.Setting("name", name, "name"),
            new XElement("class", isAverage ? BuiltInClasses.Window : BuiltInClasses.Value),
            new XElement("parameters", series, window, limit)));
        draft.Append(section, new(
            "trigger",
            new XElement("name", name),
            new XElement("description", description),
            fields.HostsSetting(),
            new XElement("condition", name),
            isAverage ? null : fields.Optional("for"),
            Actions(draft, fields, settings)));
    }

    /// <summary>The series to offer for a graph: a pattern for those that differ only in their brackets, then each one.</summary>
    public static List<string> Choices(IReadOnlyList<string> members)
    {
        var patterns = members.Where(name => name.EndsWith(']') && name.Contains('['))
            .CountBy(name => name[..name.IndexOf('[')] + "[*]").ToList();

        // A total, as of memory, is only the graph's ceiling.
        return
        [
            .. patterns.Where(each => each.Value > 1).Select(each => each.Key)
                .Concat(members).Concat(patterns.Select(each => each.Key)).Distinct()
                .OrderBy(name => name.Contains(".total-", StringComparison.Ordinal)),
        ];
    }

    private static AlertTest TestOf(QueryValues fields) => fields.Choice<AlertTest>("test") ?? AlertTest.Above;

    private static bool IsUpper(QueryValues fields) => TestOf(fields) is AlertTest.Above or AlertTest.AverageAbove;

    private static IEnumerable<string> TakenNames(TriggerSettings settings) =>
        settings.ConditionNames.Concat(settings.Triggers.Keys);

    private static List<XElement> Actions(ConfigDraft draft, QueryValues fields, TriggerSettings settings)
    {
        List<string?> own = [settings.Actions.Values.FirstOrDefault(each => each.Action is LogAction)?.Name];
        if (fields.Choice<Severity>("severity") == Severity.Critical)
        {
            var alarm = settings.Actions.Values.FirstOrDefault(each => each.Action is AlarmAction)?.Name;
            if (alarm is null)
            {
                alarm = "alarm".UnusedAmong(settings.Actions.Keys);
                draft.Append(
                    draft.Triggers(), new("action", new XElement("name", alarm), new XElement("class", BuiltInClasses.Alarm)));
            }

            own.Insert(0, alarm);
        }

        return [.. own.OfType<string>().Union(fields.All("action")).Select(name => FormFields.Setting("action", name, "action"))];
    }

    [GeneratedRegex(@"[^\p{L}\p{N}]+")]
    private static partial Regex NotInName();
}
