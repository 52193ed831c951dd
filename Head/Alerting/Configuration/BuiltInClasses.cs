using System.Xml;
using Argus.Head.Alerting.Actions;
using Argus.Head.Alerting.Actions.Mail;
using Argus.Head.Alerting.Actions.Webhooks;
using Argus.Head.Alerting.Conditions;
using Argus.Head.Alerting.History.Conditions;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Configuration;

/// <summary>
/// The names that a <c>class</c> element can have without a plug-in. They are part of the file format. Each entry is given the
/// whole definition. It reports errors there, and may then return anything, since the configuration is refused.
/// </summary>
internal static class BuiltInClasses
{
    public const string XPath = "XPathCondition";
    public const string Value = "ValueCondition";
    public const string Window = "WindowCondition";
    public const string Alarm = "AlarmAction";

    public static Dictionary<string, Func<ConfigElement, ICondition?>> Conditions(IXmlNamespaceResolver namespaces) => new()
    {
        [XPath] = NeedsParameters(parameters => XPathCondition.Read(parameters, namespaces)),
        ["AnomalyCondition"] = NeedsParameters(parameters => new AnomalyCondition(parameters)),
        ["EventCondition"] = _ => new EventCondition(),
        ["ForecastCondition"] = NeedsParameters(parameters => new ForecastCondition(parameters)),
        ["HealthCondition"] = _ => new HealthCondition(),
        ["MissingReportCondition"] = definition => MissingReportCondition.Read(definition.Child("parameters")),
        ["ProbeErrorCondition"] = _ => new ProbeErrorCondition(),
        ["QuotaCondition"] = NeedsParameters(parameters => new QuotaCondition(parameters)),
        [Value] = NeedsParameters(parameters => new ValueCondition(parameters)),
        [Window] = NeedsParameters(parameters => new WindowCondition(parameters)),
    };

    public static Dictionary<string, Func<ConfigElement, ITriggerAction?>> Actions() => new()
    {
        [Alarm] = _ => new AlarmAction(),
        ["CommandAction"] = NeedsParameters(CommandAction.Read),
        ["LogAction"] = definition => LogAction.Read(definition.Child("parameters")),
        ["MailAction"] = NeedsParameters(MailAction.Read),
        ["WebhookAction"] = NeedsParameters(WebhookAction.Read),
    };

    private static Func<ConfigElement, T?> NeedsParameters<T>(Func<ConfigElement, T?> read)
        where T : class => definition => definition.Required("parameters") is { } parameters ? read(parameters) : null;
}
