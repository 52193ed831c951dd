using Argus.Head.Site.Http;

namespace Argus.Head.Site.Auth;

/// <summary>The feeds' addresses with a feed token in them, since a feed reader sends no header.</summary>
internal sealed record FeedUrls(string Reports, string Alerts)
{
    public static FeedUrls For(HttpContext context, string token) =>
        new(context.AbsoluteLink($"rss?token={token}").AbsoluteUri,
            context.AbsoluteLink($"rss/alerts?token={token}").AbsoluteUri);
}
