using Argus.Head.Fleet.Hosts;
using Argus.Head.Platform.Storage;
using Argus.Head.Platform.Storage.Sqlite;
using static Argus.Head.Tests.Fleet.Availability.Watch;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Fleet.Availability;

public sealed class SourceAvailabilityTests
{
    [Fact]
    public async Task A_device_that_never_answers_is_down_throughout_in_one_stored_spell()
    {
        await using var head = await TestHead.StartAsync();
        await head.MinutesAsync(10, () => Polled(head, Snmp(answers: false)), () => Polled(head, Check(isUp: false), "other"));

        var row = await head.RowAsync();
        Assert.Equal((0.0, "no answer"), ((double)row["percent"]!, (string?)row["outages"]![0]!["reason"]));
        Assert.Equal("0+10…", await head.OutagesAsync());
        Assert.Equal(2, head.Get<Database>().Read(sql =>
        {
            using var count = sql.Prepare("SELECT count(*) FROM CheckSpells");
            return count.Step() ? count.Integer(0) : 0;
        }));
    }

    [Fact]
    public async Task A_device_is_down_from_its_first_unanswered_poll_to_its_next_answer_and_a_restart_splits_nothing()
    {
        await using var head = await TestHead.StartAsync();
        await head.MinutesAsync(3, () => Polled(head, Snmp(answers: true)));
        await head.MinutesAsync(4, () => Polled(head, Snmp(answers: false)));
        await head.RestartAsync(TimeSpan.FromMinutes(30));
        await head.MinutesAsync(4, () => Polled(head, Snmp(answers: false)));
        await head.MinutesAsync(2, () => Polled(head, Snmp(answers: true)));

        Assert.Equal(("3+7", 5), (await head.OutagesAsync(), await head.UpMinutesAsync()));
    }

    [Theory]
    [InlineData(false, "0+5…", 0)]
    [InlineData(true, "", 5)]
    public async Task Unanswered_polls_from_a_spool_neither_end_nor_begin_an_outage(bool answers, string outages, int upMinutes)
    {
        await using var head = await TestHead.StartAsync();
        await head.MinutesAsync(3, () => Polled(head, Snmp(answers)));
        var spooled = Polled(head, Snmp(answers: false)).Replace("via=", "replay='true' via=", StringComparison.Ordinal);
        await head.RestartAsync(TimeSpan.FromMinutes(30));
        await head.MinutesAsync(1, () => spooled);
        await head.MinutesAsync(3, () => Polled(head, Snmp(answers)));

        Assert.Equal((outages, upMinutes), (await head.OutagesAsync(), await head.UpMinutesAsync()));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_poller_that_is_dead_or_cut_off_is_no_outage_while_another_or_the_hosts_Eye_hears_it(bool byOwnEye)
    {
        await using var head = await TestHead.StartAsync();
        string Good() => byOwnEye ? FromEye(head) : Polled(head, Snmp(answers: true), "other");
        await head.MinutesAsync(5, Good, () => Polled(head, Snmp(answers: false)));
        await head.MinutesAsync(5, Good);

        Assert.Equal(("", 10), (await head.OutagesAsync(), await head.UpMinutesAsync()));
    }

    [Fact]
    public async Task A_dead_Eye_is_hidden_by_no_check_poll_or_script()
    {
        await using var head = await TestHead.StartAsync();
        Func<string>[] others =
        [
            () => Polled(head, Check(isUp: true)), () => Polled(head, Snmp(answers: true), "other"),
            () => Report("h", Probe("app", ""), "heartbeat='120'"),
        ];
        await head.MinutesAsync(3, [() => FromEye(head), .. others]);
        await head.MinutesAsync(7, others);
        Assert.Equal("2+8…", await head.OutagesAsync());

        await head.MinutesAsync(2, [() => FromEye(head), .. others]);
        Assert.Equal(("2+8", ""), (await head.OutagesAsync(), await head.OutagesAsync(row: 1)));
    }

    [Fact]
    public async Task A_script_that_posted_once_is_not_missed()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Report("h", Probe("app", "")));
        await head.MinutesAsync(10, () => Polled(head, Check(isUp: true)));

        Assert.Equal("", await head.OutagesAsync());
    }

    [Theory]
    [InlineData(55, "")]
    [InlineData(240, "1+5")]
    public async Task An_Eye_that_is_still_in_its_pause_after_the_Heads_stop_has_no_outage(int seconds, string outages)
    {
        await using var head = await TestHead.StartAsync();
        await EveryTenSecondsAsync();
        await head.RestartAsync(TimeSpan.FromSeconds(90));
        head.Time.Advance(TimeSpan.FromSeconds(50));
        Assert.Equal("", await head.OutagesAsync());

        // A second stop finds it in the same pause.
        await head.RestartAsync();
        head.Time.Advance(TimeSpan.FromSeconds(seconds));
        await EveryTenSecondsAsync();

        Assert.Equal(outages, await head.OutagesAsync());
        Assert.Equal(1, await head.UpMinutesAsync());

        async Task EveryTenSecondsAsync()
        {
            for (var report = 0; report < 3; report++)
            {
                await head.StoreAsync(FromEye(head, heartbeat: 20));
                head.Time.Advance(TimeSpan.FromSeconds(15));
            }
        }
    }

    [Fact]
    public async Task A_Head_that_was_frozen_blames_no_host()
    {
        await using var head = new TestHead { ShortestStall = TimeSpan.FromMinutes(5) };
        await head.RestartAsync();
        await head.MinutesAsync(3, () => FromEye(head));
        head.Time.Advance(TimeSpan.FromMinutes(30));
        await head.MinutesAsync(1);
        await head.MinutesAsync(3, () => FromEye(head));

        Assert.Equal(("", 5), (await head.OutagesAsync(), await head.UpMinutesAsync()));
    }

    [Fact]
    public async Task An_outage_from_before_a_restart_stays_when_the_host_returns_within_the_grace()
    {
        await using var head = await TestHead.StartAsync();
        await head.MinutesAsync(2, () => FromEye(head));
        await head.MinutesAsync(9);
        await head.RestartAsync(TimeSpan.FromMinutes(5));
        await head.MinutesAsync(1);
        await head.MinutesAsync(2, () => FromEye(head));

        Assert.Equal("1+10", await head.OutagesAsync());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_retired_or_expired_Eye_stops_counting_and_its_outage_stays(bool expires)
    {
        await using var head = await TestHead.StartAsync(expires ? "<retention><sources>1h</sources></retention>" : null);
        await head.MinutesAsync(2, () => FromEye(head), () => Polled(head, Check(isUp: true)));
        await head.MinutesAsync(59, () => Polled(head, Check(isUp: true)));
        head.Time.Advance(TimeSpan.FromSeconds(1));
        await (expires ? head.Get<SourceRetirement>().ExpireAsync(head.Get<HostRegistry>().All) : RetireOwnEyeAsync(head));
        await head.MinutesAsync(10, () => Polled(head, Check(isUp: true)));

        Assert.Equal(("1+60", 11), (await head.OutagesAsync(), await head.UpMinutesAsync()));
    }

    [Fact]
    public async Task A_source_that_is_left_after_a_retirement_dates_no_outage_back()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Polled(head, Check(isUp: true)));
        await head.MinutesAsync(10, () => FromEye(head));
        await RetireOwnEyeAsync(head);
        await head.MinutesAsync(5);
        Assert.Equal("10+5…", await head.OutagesAsync());

        await head.MinutesAsync(1, () => Polled(head, Check(isUp: true)));
        Assert.Equal("10+5", await head.OutagesAsync());
    }

    [Fact]
    public async Task A_device_that_its_poller_was_told_to_leave_has_no_outage()
    {
        await using var head = await TestHead.StartAsync();
        Func<string>[] others = [() =>
            Polled(head, Snmp(answers: true), host: "kept"), () => Polled(head, Check(isUp: true), "other")];
        await head.MinutesAsync(3, [() => Polled(head, Snmp(answers: true)), .. others]);
        await head.MinutesAsync(4, others);
        await head.Get<SourceRetirement>().ExpireAsync(head.Get<HostRegistry>().All);

        Assert.Equal("", await head.OutagesAsync());
    }

    [Fact]
    public async Task A_script_with_no_heartbeat_is_judged_by_the_learned_one()
    {
        await using var head = await TestHead.StartAsync();
        foreach (var gap in new[] { 5, 5, 5, 5, 30, 5 })
        {
            await head.StoreAsync(Report("h", Check(isUp: true)));
            head.Time.Advance(TimeSpan.FromMinutes(gap));
        }

        Assert.Equal(
            ("20+30", 25, 20), (await head.OutagesAsync(), await head.UpMinutesAsync(), await head.UpMinutesAsync(row: 1)));
    }

    [Fact]
    public async Task A_longer_heartbeat_erases_no_earlier_outage()
    {
        await using var head = await TestHead.StartAsync();
        await head.MinutesAsync(2, () => FromEye(head));
        await head.MinutesAsync(4);
        await head.MinutesAsync(1, () => FromEye(head));
        await head.MinutesAsync(5, () => FromEye(head, heartbeat: 3600));
        await head.Get<SourceRetirement>().ExpireAsync(head.Get<HostRegistry>().All);

        Assert.Equal("1+5", await head.OutagesAsync());
    }

    private static Task<int> RetireOwnEyeAsync(TestHead head) =>
        head.Get<Database>().WriteAsync(transaction => head.Get<SourceRetirement>()
        .Retire(transaction, head.Get<HostRegistry>().Find("h")!.Id, (_, source) => source.Via is "" ? "retired" : null));
}
