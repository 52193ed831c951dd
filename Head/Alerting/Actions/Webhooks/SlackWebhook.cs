using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Argus.Head.Alerting.Actions.Webhooks;

/// <summary>An incoming webhook of Slack, or of a chat that takes the same, such as Mattermost.</summary>
internal sealed partial class SlackWebhook(WebhookTarget target, TimeSpan wait) : IGroupAction, IWebhook
{
    private const int MaxLines = 30;

    // Slack splits a message at 4,000 characters, which would end the code block early.
    private const int MaxLength = 3000;

    public Uri Url => target.Url;

    public TimeSpan? GroupWait => wait;

    public Task RunAsync(NoticeGroup group, CancellationToken cancellation)
    {
        static bool Fits(string text) => Escaped(text).Length <= MaxLength;

        // Mattermost cannot be told to leave Markdown alone, so all reported text goes in a code block.
        var (title, text) = group.Notices is [var only]
            ? ($"{only.Kind.Capitals()} {only.Trigger}", only.Details().TrimEnd().CutUntil(Fits))
            : (group.Counts(), group.Within(MaxLines, Fits));
        var link = group.Link is { } page
            ? $"\n<{page.AbsoluteUri.Replace("&", "&amp;")}|Open in Argus>"
            : "";
        var body = new JsonObject { ["text"] = $"{Escaped(title)}\n```\n{Escaped(text)}\n```{link}", ["unfurl_links"] = false };
        return target.PostAsync(body, cancellation);
    }

    private static string Escaped(string text) => Mention().Replace(text, "@\u200b")
        .Replace('`', '\'')
        .Replace("&", "&amp;")
        .Replace("<", "&lt;")
        .Replace(">", "&gt;");

    [GeneratedRegex("(?<![A-Za-z0-9])@")]
    private static partial Regex Mention();
}
