using Argus.Head.Alerting.Actions;
using Argus.Head.Alerting.Delivery;
using Argus.Head.Triggers;

namespace Argus.Head.Tests.Alerting.Delivery;

public sealed class StoredNoticeTests
{
    // A row that version 0.1.0 left in its outbox.
    private static readonly string Released = """
        {"kind":"Raised","alertId":1,"host":"web","via":"","trigger":"not-mounted","severity":"Warning","description":"",
        "key":"/backup","info":"/backup is not mounted",
        "since":"2026-12-25T11:48:39.62+00:00","time":"2026-12-25T11:48:39.62+00:00"}
        """.ReplaceLineEndings("");

    private static readonly DateTimeOffset Time = new(2026, 12, 25, 11, 48, 39, 620, TimeSpan.Zero);

    [Theory]
    [InlineData(NoticeKind.Raised, Severity.Warning, "Raised", "Warning")]
    [InlineData(NoticeKind.Cleared, Severity.Info, "Cleared", "Info")]
    [InlineData(NoticeKind.Reminder, Severity.Critical, "Reminder", "Critical")]
    public void A_notice_is_stored_and_sent_as_released(NoticeKind kind, Severity severity, string kindName, string severityName)
    {
        var notice = new Notice
        {
            Kind = kind,
            AlertId = 1,
            Host = "web",
            Trigger = "not-mounted",
            Severity = severity,
            Key = "/backup",
            Info = "/backup is not mounted",
            Since = Time,
            Time = Time,
        };
        var stored = Released.Replace("Raised", kindName).Replace("Warning", severityName);

        Assert.Equal(stored, StoredNotice.Write(notice));
        Assert.Equal(notice, StoredNotice.Parse(stored));
        Assert.StartsWith($"{kindName.ToUpperInvariant()} not-mounted on web: ", notice.Headline());
        Assert.Equal(
            $$"""
            {"id":1,"state":"{{(kindName == "Cleared" ? "cleared" : "firing")}}","kind":"{{kindName.ToLowerInvariant()}}",
            "severity":"{{severityName.ToLowerInvariant()}}","host":"web","via":null,"trigger":"not-mounted","description":"",
            "key":"/backup","info":"/backup is not mounted","since":"2026-12-25T11:48:39Z","time":"2026-12-25T11:48:39Z",
            "link":null}
            """.ReplaceLineEndings(""),
            NoticeJson.Of(notice, null).ToJsonString());
    }

    [Theory]
    [InlineData("Raised", "Risen")]
    [InlineData("\"web\"", "null")]
    [InlineData("\"info\"", "\"text\"")]
    public void A_damaged_row_is_no_notice(string part, string damaged) =>
        Assert.Null(StoredNotice.Parse(Released.Replace(part, damaged)));
}
