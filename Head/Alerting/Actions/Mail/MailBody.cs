using System.Net;
using Argus.Head.Triggers;
using MimeKit;
using MimeKit.Utils;

namespace Argus.Head.Alerting.Actions.Mail;

/// <summary>
/// A mail's text and HTML, with its graphs inline. Styles are inline too, since mail programs drop style sheets.
/// </summary>
internal static class MailBody
{
    private const int MaxLines = 100;
    private const string Cell = "padding:2px 16px 2px 0;vertical-align:top";
    private const string Muted = "color:#59636e";

    public static MimeEntity Of(NoticeGroup group, IReadOnlyList<NoticeGraph> graphs)
    {
        var body = new BodyBuilder();
        var sections = group.Sections(MaxLines);
        var (text, html) = group.Notices is [var only]
            ? (only.Details(), Single(only))
            : (string.Join('\n', group.Lines(MaxLines)) + "\n",
                string.Concat(sections.Select(section => Section(section, group))));

        // The sections cannot show whether an alert that came and went is now raised or cleared.
        if (sections.Any(section => section.Rest is not null)
            || group.Notices.CountBy(notice => notice.AlertId).Any(alert => alert.Value > 1))
        {
            const string Hint = "The attached notices.txt lists every notice in order.";
            var all = string.Concat(group.Notices.Select(notice => $"{Instants.Iso(notice.Time)} {notice.Headline()}\n"));
            body.Attachments.Add(new TextPart("plain") { Text = all, FileName = "notices.txt", IsAttachment = true });
            (text, html) = ($"{text}\n{Hint}\n", $"{html}<p style='{Muted}'>{Hint}</p>");
        }

        if (group.Link is { } link)
        {
            (text, html) = ($"{text}\n{link.AbsoluteUri}\n", $"{html}<p>{Anchor(link, "Open in Argus")}</p>");
        }

        foreach (var graph in graphs)
        {
            var image = body.LinkedResources.Add($"graph{body.LinkedResources.Count + 1}.png", graph.Png);
            image.ContentId = MimeUtils.GenerateMessageId("argus.invalid");
            html += $"<p><img src='cid:{image.ContentId}' alt='{Encoded($"{graph.Title} on {graph.Notice.Host}")}' "
                + "style='max-width:100%'></p>";
        }

        body.TextBody = text;
        body.HtmlBody = "<!DOCTYPE html><html lang='en'><body style='font:15px/1.45 "
            + $"system-ui,sans-serif;color:#1f2328;background:#fff;overflow-wrap:anywhere'>{html}</body></html>";
        return body.ToMessageBody();
    }

    private static string Single(Notice notice) =>
        Heading(notice, notice.Lead()) + Table(notice.Facts().Select(fact => (fact.Label, Encoded(fact.Value))));

    private static string Section(DigestSection section, NoticeGroup group) =>
        Heading(section.Shown[0], section.Heading)
        + Table(
            section.Shown.Select(
                notice => (Anchor(group.Address.HostLink(notice.Host), notice.Origin()), Encoded(notice.Info.Shortened(300)))))
        + (section.Rest is { } rest ? $"<p style='margin:4px 0;{Muted}'>{rest}</p>" : "");

    private static string Heading(Notice notice, string text)
    {
        var colour = notice.Kind == NoticeKind.Cleared ? "#1a7f37" : notice.Severity switch
        {
            Severity.Critical => "#cf222e",
            Severity.Warning => "#bf8700",
            _ => "#0969da",
        };
        return "<h2 style='font-size:17px;margin:18px 0 8px;padding-left:10px;border-left:5px solid "
            + $"{colour}'>{Encoded(text)}</h2>";
    }

    private static string Table(IEnumerable<(string First, string Second)> rows)
    {
        var lines = rows.Select(row =>
            $"<tr><td style='{Cell};{Muted};min-width:70px'>{row.First}</td><td style='{Cell}'>{row.Second}</td></tr>\n");
        return $"<table style='border-collapse:collapse;font-size:15px'>{string.Concat(lines)}</table>";
    }

    private static string Anchor(Uri? link, string text) =>
        link is null ? Encoded(text) : $"<a href='{Encoded(link.AbsoluteUri)}'>{Encoded(text)}</a>";

    private static string Encoded(string text) => WebUtility.HtmlEncode(text);
}
