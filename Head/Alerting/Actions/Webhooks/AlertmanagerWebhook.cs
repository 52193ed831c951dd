using System.Text.Json.Nodes;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Actions.Webhooks;

/// <summary>
/// Posts to Alertmanager, which forgets its alerts when it restarts and resolves those that are not repeated.
/// </summary>
internal sealed class AlertmanagerWebhook(WebhookTarget target) : IGroupAction, IWebhook
{
    private const string ApiPath = "/api/v2/alerts";
    private const int AlertsPerRequest = 500;

    // Long enough for an upgrade of the Head to resolve nothing.
    private static readonly TimeSpan Lease = TimeSpan.FromMinutes(15);
    private static readonly TimeSpan HarmlessSkew = TimeSpan.FromMinutes(10);

    private readonly WebhookTarget _api = target.WithPath(
        target.Url.AbsolutePath.TrimEnd('/') is var path && path.EndsWith(ApiPath, StringComparison.Ordinal)
            ? path
            : path + ApiPath);

    // How far Alertmanager's clock is ahead of the Head's.
    private TimeSpan _skew;

    public Uri Url => target.Url;

    public TimeSpan? GroupWait => null;

    public TimeSpan? RefreshEvery => TimeSpan.FromMinutes(1);

    public async Task RunAsync(NoticeGroup group, CancellationToken cancellation)
    {
        // Notices with the same labels are one alert to Alertmanager, so only the last of them counts.
        var latest = group.Notices.GroupBy(
            notice => (notice.Trigger, notice.Host, notice.Via, notice.Key, notice.Severity), (_, same) => same.Last());
        foreach (var chunk in latest.Chunk(AlertsPerRequest))
        {
            // Alertmanager compares the times with its own clock, so a Head whose clock is wrong would resolve what fires.
            if (await PostAsync(chunk) - group.Now is { } skew && (skew - _skew).Duration() > HarmlessSkew)
            {
                _skew = skew.Duration() > HarmlessSkew ? skew : TimeSpan.Zero;
                await PostAsync(chunk);
            }
        }

        Task<DateTimeOffset?> PostAsync(Notice[] notices) =>
            _api.PostAsync(new JsonArray([.. notices.Select(notice => Json(notice, group, _skew))]), cancellation);
    }

    private static JsonObject Json(Notice notice, NoticeGroup group, TimeSpan skew)
    {
        // A clock that was set back leaves times in the future, and Alertmanager rejects an end before the start.
        var last = notice.Kind == NoticeKind.Cleared && notice.Time < group.Now ? notice.Time : group.Now;
        var alert = Filled(
            ("startsAt", Instants.Iso((notice.Since < last ? notice.Since : last) + skew)),
            ("endsAt", Instants.Iso(last + skew + (notice.Kind == NoticeKind.Cleared ? TimeSpan.Zero : Lease))),
            ("generatorURL", group.Address.HostLink(notice.Host)?.AbsoluteUri));
        alert["labels"] = Filled(
            ("alertname", notice.Trigger), ("instance", notice.Host), ("job", "argus"), ("severity", notice.Severity.Word()),
            ("key", notice.Key), ("via", notice.Via));
        alert["annotations"] = Filled(("summary", notice.Info), ("description", notice.Description));
        return alert;
    }

    private static JsonObject Filled(params (string Name, string? Value)[] members) =>
        new(members.Where(member => !string.IsNullOrEmpty(member.Value))
            .Select(member => KeyValuePair.Create(member.Name, (JsonNode?)member.Value)));
}
