using System.Text.Json.Nodes;
using Argus.Head.Text;
using Argus.Head.Triggers;

namespace Argus.Head.Actions;

/// <summary>Posts to Alertmanager, which forgets its alerts when it restarts and resolves those that it stops hearing of.</summary>
internal sealed class AlertmanagerWebhook(WebhookTarget target) : IGroupAction
{
    private const string ApiPath = "/api/v2/alerts";
    private const int AlertsPerRequest = 500;

    // Long enough for an upgrade of the Head to resolve nothing.
    private static readonly TimeSpan Lease = TimeSpan.FromMinutes(15);

    private readonly WebhookTarget _api = target.Url.AbsolutePath.TrimEnd('/') is var path && path.EndsWith(ApiPath, StringComparison.Ordinal)
        ? target.WithPath(path)
        : target.WithPath(path + ApiPath);

    public TimeSpan? GroupWait => null;

    public TimeSpan? RefreshEvery => TimeSpan.FromMinutes(1);

    public async Task RunAsync(NoticeGroup group, CancellationToken cancellation)
    {
        // Notices with the same labels are one alert to Alertmanager, so only the last of them counts.
        var latest = group.Notices.GroupBy(notice => (notice.Trigger, notice.Host, notice.Via, notice.Key, notice.Severity), (_, same) => same.Last());
        foreach (var chunk in latest.Chunk(AlertsPerRequest))
        {
            await _api.PostAsync(new JsonArray([.. chunk.Select(notice => Json(notice, group))]), cancellation);
        }
    }

    private static JsonObject Json(Notice notice, NoticeGroup group)
    {
        var alert = Filled(
            ("startsAt", Instants.Iso(notice.Since)),
            ("endsAt", Instants.Iso(notice.Kind == NoticeKind.Cleared ? notice.Time : group.Now + Lease)),
            ("generatorURL", group.Address.HostLink(notice.Host)?.AbsoluteUri));
        alert["labels"] = Filled(
            ("alertname", notice.Trigger), ("instance", notice.Host), ("job", "argus"), ("severity", notice.Severity.Word()), ("key", notice.Key), ("via", notice.Via));
        alert["annotations"] = Filled(("summary", notice.Info), ("description", notice.Description));
        return alert;
    }

    private static JsonObject Filled(params (string Name, string? Value)[] members) =>
        new(members.Where(member => !string.IsNullOrEmpty(member.Value)).Select(member => KeyValuePair.Create(member.Name, (JsonNode?)member.Value)));
}
