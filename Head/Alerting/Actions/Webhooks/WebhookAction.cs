using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Actions.Webhooks;

internal enum WebhookFormat
{
    Json,
    Slack,
    Ntfy,
    Alertmanager,
}

/// <summary>POSTs each notice as one JSON object.</summary>
internal sealed class WebhookAction(WebhookTarget target) : ITriggerAction, IWebhook
{
    public Uri Url => target.Url;

    /// <summary>This action, or the one for the <c>format</c> that is asked for.</summary>
    public static ITriggerAction? Read(ConfigElement parameters)
    {
        var format = parameters.Child("format")?.AsChoice<WebhookFormat>();
        var wait = format is WebhookFormat.Slack or WebhookFormat.Ntfy ? NoticeGroup.ReadWait(parameters) : default;
        return WebhookTarget.Read(parameters) is not { } target ? null : format switch
        {
            WebhookFormat.Slack => new SlackWebhook(target, wait),
            WebhookFormat.Ntfy => NtfyWebhook.Read(parameters, target, wait),
            WebhookFormat.Alertmanager => new AlertmanagerWebhook(target),
            _ => new WebhookAction(target),
        };
    }

    public Task RunAsync(ActionContext context, CancellationToken cancellation) =>
        target.PostAsync(NoticeJson.Of(context.Notice, context.HostLink), cancellation);
}
