using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Actions.Webhooks;

/// <summary>Publishes to an ntfy topic as JSON, which goes to the server's root and keeps reported text out of headers.</summary>
internal sealed partial class NtfyWebhook(WebhookTarget root, string topic, TimeSpan wait) : IGroupAction, IWebhook
{
    private const int MaxLines = 20;

    // Leaves room for the title and the link within ntfy's 4,096 bytes.
    private const int MaxMessageBytes = 2500;

    public Uri Url => root.Url;

    public TimeSpan? GroupWait => wait;

    public static NtfyWebhook? Read(ConfigElement parameters, WebhookTarget target, TimeSpan wait)
    {
        if (TopicPath().Match(target.Url.AbsolutePath) is { Success: true } path)
        {
            return new(target.WithPath(path.Groups[1].Value), path.Groups[2].Value, wait);
        }

        parameters.Child("url")!.Error(
            "<url> must end in a topic of up to 64 letters, digits, hyphens and underscores, as in https://ntfy.sh/my-topic");
        return null;
    }

    public Task RunAsync(NoticeGroup group, CancellationToken cancellation)
    {
        static bool Fits(string text) => WebhookTarget.SizeOf(text) <= MaxMessageBytes;

        var (priority, tag) = group.Severity switch
        {
            Severity.Critical => (5, "rotating_light"),
            Severity.Warning => (4, "warning"),
            Severity.Info => (3, "information_source"),
            _ => (3, "white_check_mark"),
        };
        var body = new JsonObject
        {
            ["topic"] = topic,
            ["title"] = group.Title(),
            ["message"] = group.Notices is [var only] ? only.Details().TrimEnd().CutUntil(Fits) : group.Within(MaxLines, Fits),
            ["priority"] = priority,
            ["tags"] = new JsonArray(tag),
        };
        if (group.Link is { } link)
        {
            body["click"] = link.AbsoluteUri;
        }

        return root.PostAsync(body, cancellation);
    }

    [GeneratedRegex(@"\A(.*/)([A-Za-z0-9_-]{1,64})/?\z")]
    private static partial Regex TopicPath();
}
