using System.Text;
using Argus.Eye.Probes;
using Argus.Eye.Probes.Disk;
using Argus.Eye.Probes.Running;
using Argus.Head.Tests.Alerting.Alerts;

namespace Argus.Head.Tests.Alerting.Conditions;

/// <summary>
/// The disk probe and the default triggers together. A dataset is written as its name, used and available bytes.
/// </summary>
public sealed class ZfsPoolTests : IDisposable
{
    private readonly TempFolder _root = new();

    public void Dispose() => _root.Dispose();

    [Theory]
    [InlineData("tank 190 50, tank/a 190 50, tank/b 190 50, tank/c 190 50, tank/d 190 50", "tank is 95% full")]
    [InlineData("tank/a 2490 50, tank/b 2490 51, tank/c 2485 49, tank/d 2484 50", "tank is 99.49% full")]
    [InlineData("tank/a 500 0, tank/b 500 0", "tank is 100% full")]
    [InlineData("tank/a 190 500, tank/b 190 500", "")]
    [InlineData("tank/a 95 5", "/tank/a is 95% full")]
    [InlineData("tank/a 10 900, tank/b 10 900, tank/q 95 5, tank/r 95 5", "/tank/q is 95% full; /tank/r is 95% full")]
    [InlineData("tank 1 9000, tank/home 5 5, tank/home/a 45 5, tank/home/b 45 5", "tank/home is 95% full")]
    [InlineData("tank 1 9000, tank/home/a 45 5, tank/home/b 50 5", "tank/home is 95% full")]
    [InlineData("tank/a 1 99, tank/b 1 99, tank/c 800 30, tank/d 80 20, tank/e 80 20", "/tank/c is 96.39% full")]
    [InlineData("tank 450 50, tank/a 490 50, tank/reserved 10 300", "tank is 95% full")]
    [InlineData("tank/a 475 50, tank/b 475 50, tank2/a 1 50, tank2/b 1 50", "tank is 95% full")]
    public async Task Datasets_that_share_free_space_share_an_alert(string datasets, string alerts) =>
        Assert.Equal(alerts, await AlertsAsync(Probe(datasets)));

    [Fact]
    public async Task A_dataset_keeps_its_series_as_df_has_it_and_the_list_shows_the_pool()
    {
        await using var head = await StoredAsync(Probe("tank/a 150 50, tank/b 800 50", "^/tank/a$"));
        var latest = await head.GetTextAsync("/api/v1/metrics");
        Assert.Contains("argus_disk_used_percent{host=\"nas\",item=\"/tank/a\"} 75", latest);
        Assert.DoesNotContain("/tank/b", latest);
        Assert.Contains("\"diskPercent\":95", await head.GetTextAsync("/api/v1/hosts"));
    }

    [Fact]
    public async Task A_guest_does_not_speak_of_its_hosts_pool()
    {
        _root.Write("run/systemd/container", "lxc\n");
        Assert.Equal("", await AlertsAsync(Probe("rpool/subvol-1 400 50, rpool/subvol-2 400 50")));
    }

    [Theory]
    [InlineData("tank 950 50", "tank 1 50, tank/a 1 50", "tank is 95% full")]
    [InlineData("tank 950 50, idle 1 99", "", "tank is 95% full")]
    [InlineData("tank 100 9000, tank/home 95 5", "tank/home/a 1 5", "tank/home is 95% full")]
    [InlineData("tank 200 9000, tank/home 190 9000", "tank/home/a 95 5, tank/home/b 5 5", "/tank/home/a is 95% full")]
    public async Task Volumes_and_snapshots_count_where_zfs_answers(string answer, string datasets, string alerts)
    {
        _root.Write("proc/spl/kstat/zfs/tank/state", "ONLINE\n");
        Assert.Equal(alerts, await AlertsAsync(Probe(datasets, zfs: Zfs(answer))));
    }

    [Fact]
    public async Task A_failure_of_zfs_is_no_recovery()
    {
        var probe = Probe("tank 1 50, tank/a 1 50", zfs: Zfs("tank 950 50"));
        await using var head = await StoredAsync(probe);
        Zfs("");
        head.Time.Advance(TimeSpan.FromMinutes(1));
        await StoreAsync(head, probe);
        var alerts = await head.AlertsAsync("firing");
        Assert.Contains("tank is 95% full", alerts);
        Assert.Single(alerts, alert => alert.Contains("zfs get failed: no such dataset"));
    }

    [Theory]
    [InlineData("<item>/tank/db</item><threshold>60</threshold>", "/tank/db is 72% full")]
    [InlineData("<item>tank</item><threshold>60</threshold>", "tank is 80% full")]
    [InlineData("<threshold>50</threshold>", "tank is 80% full")]
    public async Task An_override_can_name_a_dataset_or_its_pool(string settings, string alert)
    {
        await using var head = await TestHead.StartAsync(
            $"<triggers><defaults>true</defaults><override><trigger>disk-full</trigger>{settings}</override></triggers>");
        await StoreAsync(head, Probe("tank/db 72 28, tank/web 40 28"));
        Assert.Equal([alert], await head.AlertsAsync("firing"));
    }

    private static async Task<string> AlertsAsync(DiskProbe probe)
    {
        await using var head = await StoredAsync(probe);
        return string.Join("; ", (await head.AlertsAsync("firing")).Order(StringComparer.Ordinal));
    }

    private static async Task<TestHead> StoredAsync(DiskProbe probe)
    {
        var head = await TestHead.StartAsync();
        await StoreAsync(head, probe);
        return head;
    }

    private static async Task StoreAsync(TestHead head, DiskProbe probe)
    {
        await using var collector = new ReportCollector(
            [new(probe)], new() { Host = "nas" }, ProbeContext.ThisMachine(head.Time));
        await head.StoreAsync(Encoding.UTF8.GetString((await collector.CollectAsync(default))[0].ToUtf8()));
    }

    // Stands in for zfs get, and answers only for the names that it is asked about.
    private string Zfs(string answer)
    {
        Prerequisite.Linux();
        _root.Write("answer", answer.Replace(", ", "\n") + "\n");
        return File.Exists(_root.PathOf("zfs")) ? _root.PathOf("zfs") : _root.WriteScript("zfs", $$"""
            shift 5; echo no such dataset >&2
            for name; do awk -v n="$name" '$1 == n { print n "\t" $2; print n "\t" $3 }' {{_root.PathOf("answer")}}; done
            """);
    }

    private DiskProbe Probe(string datasets, string? pattern = null, string? zfs = null)
    {
        var rows = datasets.Split(", ", StringSplitOptions.RemoveEmptyEntries).Select(each => each.Split(' ')).ToList();
        _root.Write(
            "proc/self/mountinfo", string.Concat(rows.Select((row, n) => $"{n + 2} 1 0:{n} / /{row[0]} rw - zfs {row[0]} rw\n")));
        var context = new ProbeContext(new(_root.Path), TimeProvider.System);
        return new(new(pattern is null ? [] : [pattern]), context, Measure, zfs is null ? null : new(new(zfs), context));

        // ZFS counts its free inodes from its free space.
        DiskSpace Measure(string path)
        {
            var row = rows.Single(each => path == $"{_root.Path}/{each[0]}");
            var (used, available) = (SystemRoot.Number(row[1]), SystemRoot.Number(row[2]));
            return DiskSpace.Of(used, available) with { Inodes = 1 + available, FreeInodes = available };
        }
    }
}
