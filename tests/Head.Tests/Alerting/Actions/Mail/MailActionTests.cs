using System.Net;
using Argus.Head.Alerting.Delivery;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Tests.Alerting.Alerts;
using Argus.Head.Tests.Site.Pages;
using MimeKit;
using static Argus.Head.Tests.Alerting.Triggers.TriggerXml;

namespace Argus.Head.Tests.Alerting.Actions.Mail;

public sealed class MailActionTests
{
    private const string SignIn = "<user>argus</user><password>file:password</password>";

    [Theory]
    [InlineData(MailEncryption.None, "<security>none</security>")]
    [InlineData(MailEncryption.StartTls, "<security>starttls</security><ca-file>ca.pem</ca-file>")]
    [InlineData(MailEncryption.OnConnect, "<security>TLS</security><ca-file>ca.pem</ca-file>")]
    public async Task Mail_goes_out_in_each_mode_with_sign_in(MailEncryption encryption, string security)
    {
        await using var server = new MailServer(encryption);
        await using var head = await StartAsync(server, encryption, security + SignIn);
        await head.StoreAsync(Disks("web1", ("/var", 95)));
        await head.PassAsync(90);
        await server.WaitForAsync(1);
        await head.StoreAsync(Disks("web1", ("/var", 5)));
        await head.PassAsync(3);

        var mails = await server.WaitForAsync(2);
        Assert.Equal(
            ["[Argus] RAISED disk-full on web1: /var is 95% full [critical]",
                "[Argus] CLEARED disk-full on web1: was: /var is 95% full"],
            mails.Select(mail => mail.Subject));
        Assert.Contains("after 1 min 30 s", mails[1].Body);
        Assert.Equal(mails[0].Message.MessageId, mails[1].Message.InReplyTo);
        Assert.Equal((encryption != MailEncryption.None, "argus"), (mails[0].WasEncrypted, mails[0].User));
    }

    [Theory]
    [InlineData(MailEncryption.None, SignIn, "STARTTLS")]
    [InlineData(MailEncryption.StartTls, SignIn, "certificate")]
    [InlineData(MailEncryption.StartTls, "<ca-file>other.pem</ca-file>", "certificate")]
    [InlineData(MailEncryption.None, "<security>none</security><user>argus</user><password>wrong</password>", "535")]
    public async Task Nothing_is_sent_unsafely_and_the_cause_is_kept(MailEncryption encryption, string parameters, string cause)
    {
        await using var server = new MailServer(encryption);
        await using var head = await StartAsync(server, encryption, parameters);
        await head.StoreAsync(Disks("web1", ("/var", 95)));
        Assert.Contains(cause, await head.FailureAsync());
        Assert.Empty(server.Received);
    }

    [Fact]
    public async Task Notices_wait_for_the_server_across_a_restart_and_keep_their_order()
    {
        await using var server = new MailServer { IsBusy = true };
        await using var head = await StartAsync(server, MailEncryption.None, "");
        await head.StoreAsync(Disks("web1", ("/var", 95)));
        await head.StoreAsync(Disks("web1", ("/var", 5)));
        Assert.Contains("try again later", await head.FailureAsync());
        await head.RestartAsync();
        server.IsBusy = false;
        await head.DrainAsync();
        var mail = Assert.Single(server.Received);
        Assert.Equal("[Argus] 1 RAISED, 1 CLEARED: disk-full on web1 [critical]", mail.Subject);
        Assert.Equal(["RAISED", "CLEARED"], Attached(mail).Select(line => line.Split(' ')[1]));
    }

    [Fact]
    public async Task Reported_text_stays_text_and_a_refused_address_costs_only_itself()
    {
        await using var server = new MailServer();
        await using var head = await StartAsync(server, MailEncryption.None, "<recipient>nobody@example.org</recipient>");
        await head.StoreAsync(ReportXml.Report("wéb", ReportXml.Probe("p", "", "error='x&#13;&#10;Bcc: eve@example.org'")));
        await head.PassAsync(3);
        var mail = (await server.WaitForAsync(1))[0];
        Assert.Equal("[Argus] RAISED probe-failed on wéb: probe p failed: x Bcc: eve@example.org", mail.Subject);
        Assert.Equal(["ops@example.org"], mail.Recipients);
        Assert.Empty(mail.Message.Bcc);
    }

    [Fact]
    public async Task A_mail_has_a_link_and_the_graph_of_the_value_that_the_condition_names()
    {
        await using var server = new MailServer();
        await using var head = await StartAsync(server, MailEncryption.None, "");
        await head.StoreAsync(ReportXml.Report("web1", ReportXml.Probe("disk", """
            <filesystem mount="/"><used-percent arg:datasource="root">5</used-percent></filesystem>
            <filesystem mount="/&lt;b>"><size arg:datasource="size">7</size>
            <used-percent arg:datasource="used">95</used-percent></filesystem>
            """)));
        await head.PassAsync(3);

        var mail = (await server.WaitForAsync(1))[0];
        var image = Assert.Single(mail.Message.BodyParts.OfType<MimePart>(), part => part.ContentType.IsMimeType("image", "png"));
        Assert.Contains($"<img src='cid:{image.ContentId}' alt='disk.used on web1'", mail.Message.HtmlBody);
        Assert.Contains("/&lt;b&gt; is 95% full", mail.Message.HtmlBody);
        Assert.Contains($"{head.Client.BaseAddress}host/web1", mail.Body);

        var bySeries = head.RecentNotices()[0] with { Key = "disk.size" };
        Assert.Equal(["disk.size"], await head.Get<NoticeSeries>().OfAsync(bySeries, head.Get<HostRegistry>().Find("web1")!));
    }

    [Fact]
    public async Task A_storm_is_one_short_mail_that_shows_the_odd_alert_and_attaches_all()
    {
        await using var server = new MailServer();
        await using var head = await StartAsync(server, MailEncryption.None, "");
        for (var host = 1; host <= 10; host++)
        {
            await head.StoreAsync(Disks($"web{host}", [.. Enumerable.Range(0, 500).Select(disk => ($"/d{disk}", 95.0))]));
        }

        await head.StoreAsync(ReportXml.Report("db1", ReportXml.Probe("p", "", "error='the odd one'")));
        await head.PassAsync(3);

        var mail = Assert.Single(await server.WaitForAsync(1));
        Assert.Equal("[Argus] 5,001 RAISED: disk-full, probe-failed on web1, web2, web3 and 8 more [critical]", mail.Subject);
        Assert.InRange(mail.Body.Split('\n').Length, 50, 70);
        Assert.All(["and 4,950 more", "db1: probe p failed: the odd one"], part => Assert.Contains(part, mail.Body));
        Assert.Equal(5001, Attached(mail).Distinct().Count());
    }

    [Theory]
    [InlineData("", false, null)]
    [InlineData("", true, "451 try again later")]
    [InlineData("<recipient>nobody@example.org</recipient>", false, "nobody@example.org: 5")]
    [InlineData("<security>none</security><user>argus</user><password>wrong</password>", false, "535")]
    public async Task The_test_button_shows_what_the_server_said(string parameters, bool isBusy, string? cause)
    {
        await using var server = new MailServer { IsBusy = isBusy };
        await using var head = await StartAsync(server, MailEncryption.None, parameters);
        using var api = await head.Client.PostAsync("/api/v1/actions/mail/test", null);
        using var page = await head.Client.SubmitAsync("/alerts", "/actions/test", ("name", "mail"));
        Assert.Equal(cause is null ? HttpStatusCode.NoContent : HttpStatusCode.BadGateway, api.StatusCode);
        Assert.Contains(cause ?? "", await api.Content.ReadAsStringAsync());
        Assert.Contains(cause ?? "mail delivered the test notice", await page.Content.ReadAsStringAsync());
    }

    private static string[] Attached(ReceivedMail mail) =>
        ((TextPart)mail.Message.Attachments.Single()).Text.TrimEnd().Split('\n');

    private static async Task<TestHead> StartAsync(MailServer server, MailEncryption encryption, string more)
    {
        await using var other = new MailServer(MailEncryption.OnConnect);
        var head = await TestHead.StartAsync();
        head.Folder.Write("password", MailServer.Password + "\r\n");
        head.Folder.Write("ca.pem", encryption == MailEncryption.None ? "" : server.CertificatePem);
        head.Folder.Write("other.pem", other.CertificatePem);
        var parameters = $"<smtp>{server.Address}</smtp><sender>Argus &lt;argus@example.org></sender>"
            + $"<recipient>ops@example.org</recipient>{more}";
        Assert.Empty(
            head.Reload(
                $"<triggers>{Action("mail", "MailAction", parameters)}<default-action>mail</default-action></triggers>")
                .Problems);
        return head;
    }
}
