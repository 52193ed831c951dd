using Argus.Head.Alerting.Triggers;
using Argus.Head.Platform.Configuration;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Actions;

internal static class BuiltInActions
{
    public static IReadOnlyDictionary<string, Func<ConfigElement, ITriggerAction?>> Readers { get; } =
        new Dictionary<string, Func<ConfigElement, ITriggerAction?>>
        {
            [nameof(AlarmAction)] = _ => new AlarmAction(),
            [nameof(CommandAction)] = definition =>
                definition.Required("parameters") is { } given ? CommandAction.Read(given) : null,
            [nameof(LogAction)] = definition => LogAction.Read(definition.Child("parameters")),
            [nameof(MailAction)] = definition => definition.Required("parameters") is { } given ? MailAction.Read(given) : null,
            [nameof(WebhookAction)] = definition =>
                definition.Required("parameters") is { } given ? WebhookAction.Read(given) : null,
        };
}
