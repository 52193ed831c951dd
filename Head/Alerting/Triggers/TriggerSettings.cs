using System.Xml;
using Argus.Head.Alerting.Actions;
using Argus.Head.Alerting.Conditions;
using Argus.Head.Alerting.XPath;

namespace Argus.Head.Alerting.Triggers;

/// <summary>The triggers and actions in force, by name.</summary>
internal sealed record TriggerSettings(
    IReadOnlyDictionary<string, Trigger> Triggers, IReadOnlyDictionary<string, NamedAction> Actions)
{
    public HostDependencies Dependencies { get; init; } = new([]);

    public IXmlNamespaceResolver Namespaces { get; init; } = ConfigXPath.ReadNamespaces(null);

    /// <summary>Also of those that no trigger uses.</summary>
    public IEnumerable<string> ConditionNames { get; init; } = [];

    /// <summary>False if the configuration has no triggers section, and only the defaults apply.</summary>
    public bool HasOwnSection { get; init; }

    /// <summary>Listed ahead, since they are checked for many hosts every second.</summary>
    public (Trigger Trigger, NamedCondition Condition)[] MissingReportConditions { get; } =
    [
        .. Triggers.Values.SelectMany(
            trigger => trigger.AllConditions.Where(each => each.Condition is MissingReportCondition).Distinct(),
            (trigger, each) => (trigger, each)),
    ];
}
