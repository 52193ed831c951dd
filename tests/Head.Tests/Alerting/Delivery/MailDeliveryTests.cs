using System.Net;
using Argus.Head.Alerting.Actions.Mail;
using Argus.Head.Alerting.Delivery;
using Argus.Head.Platform.Storage;
using Argus.Head.Platform.Storage.Sqlite;
using Argus.Head.Tests.Alerting.Triggers;

namespace Argus.Head.Tests.Alerting.Delivery;

public sealed class MailDeliveryTests : IAsyncLifetime
{
    private const string Both = "<recipient>ann@example.org</recipient><recipient>bob@example.org</recipient>";

    private readonly MailServer _server = new();
    private TestHead _head = null!;

    public async ValueTask InitializeAsync() => _head = await TestHead.StartAsync();

    public async ValueTask DisposeAsync()
    {
        await _head.DisposeAsync();
        await _server.DisposeAsync();
    }

    [Theory]
    [InlineData("452 4.2.2 mailbox full", false)]
    [InlineData("451 4.7.1 greylisted", false)]
    [InlineData("550 5.1.1 unknown user", false)]
    [InlineData("421 4.7.0 closing", false)]
    [InlineData("552 5.2.2 over quota", true)]
    public async Task One_failing_recipient_costs_the_other_nothing_and_catches_up(string answer, bool afterData)
    {
        var lane = Mail(Both);
        _server.RefuseRecipient = user => user == "ann" && !afterData ? answer : null;
        _server.RefuseMessage = mail => mail.Recipients.Contains("ann@example.org") && afterData ? answer : null;
        await lane.QueueAsync("n1");
        await lane.PassAsync(3);
        Assert.Equal("n1", Inbox("bob"));
        await lane.PassAsync(70);
        await lane.RestartAsync();
        Assert.Contains(answer, lane.Status.Error);
        await lane.QueueAsync("n2");
        await lane.PassAsync(3);
        Assert.Equal(("", "n1 n2", 2), (Inbox("ann"), Inbox("bob"), lane.Status.Waiting));
        _head.Time.Advance(TimeSpan.FromMinutes(2));
        await lane.QueueAsync("m2");
        await lane.PassAsync(3);
        Assert.Equal(TestHead.Start, lane.Status.FailingSince);

        (_server.RefuseRecipient, _server.RefuseMessage) = (_ => null, _ => null);
        await lane.QueueAsync("n3");
        await lane.PassAsync(61);
        await lane.QueueAsync("n4");
        await lane.PassAsync(3);
        Assert.Equal(("n1 n2 m2 n3 n4", "n1 n2 m2 n3 n4", null), (Inbox("ann"), Inbox("bob"), lane.Status.Error));
        Assert.Equal(2, _server.Received[^1].Recipients.Count);
    }

    [Fact]
    public async Task Recipients_who_fail_by_turns_each_get_everything_once()
    {
        var lane = Mail(Both);
        foreach (var (failing, notice) in new[] { ("ann", "n1"), ("ann bob", "n2"), ("bob", "n3"), ("", "n4") })
        {
            _server.RefuseRecipient = user => failing.Contains(user, StringComparison.Ordinal) ? "452 full" : null;
            await lane.QueueAsync(notice);
            await lane.PassAsync(65);
        }

        Assert.Equal(("n1 n2 n3 n4", "n1 n2 n3 n4"), (Inbox("ann"), Inbox("bob")));
    }

    [Fact]
    public async Task Removing_a_failing_recipient_ends_the_failure_with_a_drop()
    {
        var lane = Mail(Both + "<recipient>nobody@example.org</recipient>");
        await lane.QueueAsync("n1");
        await lane.PassAsync(3);
        await lane.Configure("MailAction", Parameters(Both)).PassAsync(1);
        Assert.Equal((0, null), (lane.Status.Waiting, lane.Status.Error));
        Assert.Equal("nobody@example.org is no longer a recipient", lane.Status.LastDropped?.Cause);
    }

    [Theory]
    [InlineData("550 5.4.5 Daily user sending limit exceeded", "")]
    [InlineData("554 5.7.1 mailbox of the sender is blocked", "")]
    [InlineData(null, "<security>none</security><user>argus</user><password>wrong</password>")]
    public async Task A_refused_account_loses_nothing(string? answer, string signIn)
    {
        var lane = Mail(Both + signIn);
        _server.RefuseMessage = _ => answer;
        await lane.QueueAsync("n1 n2 n3 n4 n5");
        await lane.PassAsync(180);
        Assert.Contains(answer ?? "535", lane.Status.Error);
        _server.RefuseMessage = _ => null;
        await lane.Configure("MailAction", Parameters(Both)).PassAsync(1);
        Assert.Equal("n1 n2 n3 n4 n5", DeliveryRig.Told([Assert.Single(_server.Received).Body]));
    }

    [Fact]
    public async Task A_notice_that_a_filter_rejects_costs_only_itself()
    {
        var lane = Mail(Both);
        _server.RefuseMessage = mail => mail.Body.Contains("#bad", StringComparison.Ordinal) ? "550 5.7.1 spam" : null;
        await lane.QueueAsync("n1 bad2 n3 n4");
        await lane.PassAsync(15);
        Assert.Equal(("n1 n3 n4", 1), (Inbox("ann"), lane.Status.Dropped));
    }

    [Theory]
    [InlineData("", @"\A(\[127\.0\.0\.1\]|127\.0\.0\.1|.+\..+)\z")]
    [InlineData("<helo>argus.example.org</helo>", @"\Aargus\.example\.org\z")]
    public async Task The_greeting_has_a_full_name_or_an_address(string setting, string expected)
    {
        var lane = Mail(Both + setting);
        await lane.QueueAsync("n1");
        await lane.PassAsync(3);
        Assert.Matches(expected, _server.Greeting);
    }

    [Theory]
    [InlineData("mon.example.org", "192.0.2.1", "mon.example.org")]
    [InlineData("mon", "::ffff:192.0.2.1", "[192.0.2.1]")]
    [InlineData("localhost.localdomain", "fe80::1%2", "[IPv6:fe80::1]")]
    [InlineData("a_b.example.org", "192.0.2.1", "[192.0.2.1]")]
    public void A_short_or_unfit_host_name_gives_way_to_the_address(string host, string local, string expected) =>
        Assert.Equal(expected, HeloName.Of(host, IPAddress.Parse(local)));

    [Fact]
    public void A_greeting_that_is_no_name_is_an_error()
    {
        var action = TriggerXml.Action("mail", "MailAction", Parameters(Both + "<helo>two words</helo>"));
        Assert.Contains(TriggerXml.Load($"<triggers>{action}</triggers>").Problems,
            problem => problem.IsError && $"{problem}".Contains("helo"));
    }

    [Fact]
    public async Task A_mail_can_be_sent_without_the_database()
    {
        _head.Reload($"<triggers>{TriggerXml.Action("mail", "MailAction", Parameters(Both))}</triggers>");
        await _head.StoreAsync(TriggerXml.Disks("argus-head", ("/", 5)));
        await _head.Get<Database>().WriteAsync(transaction =>
            transaction.Execute("DROP TABLE Outbox; DROP TABLE ActionRecords; DROP TABLE LatestReports"));
        Assert.Null(await _head.Get<ActionStatuses>().TestAsync("mail", default));
        Assert.Single(_server.Received);
    }

    private string Parameters(string more) => $"<smtp>{_server.Address}</smtp><sender>argus@example.org</sender>{more}";

    private DeliveryRig Mail(string more) => new DeliveryRig(_head).Configure("MailAction", Parameters(more));

    private string Inbox(string user) =>
        DeliveryRig.Told(
            _server.Received.Where(mail => mail.Recipients.Contains($"{user}@example.org")).Select(mail => mail.Body));
}
