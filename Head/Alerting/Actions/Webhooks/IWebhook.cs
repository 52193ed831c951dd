namespace Argus.Head.Alerting.Actions.Webhooks;

/// <summary>An action that posts to a URL.</summary>
internal interface IWebhook
{
    Uri Url { get; }
}
