namespace Argus.Head.Alerting.Actions.Webhooks;

internal interface IWebhook
{
    Uri Url { get; }
}
