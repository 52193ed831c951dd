using System.Text.Json.Nodes;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Actions;

/// <summary>The documented form of a notice, for webhooks and commands.</summary>
internal static class NoticeJson
{
    public static JsonObject Of(Notice notice, Uri? link) => new()
    {
        ["id"] = notice.AlertId,
        ["state"] = notice.Kind == NoticeKind.Cleared ? "cleared" : "firing",
        ["kind"] = notice.Kind.Word(),
        ["severity"] = notice.Severity.Word(),
        ["host"] = notice.Host,
        ["via"] = notice.Via.NullIfEmpty(),
        ["trigger"] = notice.Trigger,
        ["description"] = notice.Description,
        ["key"] = notice.Key,
        ["info"] = notice.Info,
        ["since"] = Instants.Iso(notice.Since),
        ["time"] = Instants.Iso(notice.Time),
        ["link"] = link?.AbsoluteUri,
    };
}
