using Argus.Eye.Probes;
using Argus.Eye.Probes.Arrays;

namespace Argus.Eye.Tests.Probes;

public sealed class ArrayProbeTests : IDisposable
{
    private const string Mirror = "md0 : active raid1 sda1[0] sdb1[1]\n      100 blocks [2/2] [UU]\n";

    private readonly FixtureMachine _machine = new();

    public void Dispose() => _machine.Dispose();

    [Fact]
    public async Task Real_arrays_and_pools_are_unwell_only_if_degraded_inactive_or_suspended()
    {
        var context = new ProbeContext(new(Runs.RealRoot()), _machine.Time);
        var raid = await RaidProbe.Create([], ".", context).ReadAsync();
        Assert.Equal(17, raid.Elements("array").Count());
        Assert.Equal(
            [
                "md4 critical: the array is inactive", "md6 critical: 1 of 2 disks is missing; sdb2 failed; rebuilt to 8.5%",
                "md7 critical: 1 of 4 disks is missing; sdc1 failed",
            ],
            raid.Faults());
        Assert.Contains("warning: sdc3 of md11 has failed", raid.Events());
        Assert.Contains("info: sdb2 of md6 has failed", raid.Events());
        Assert.Contains("warning: sdf of md9 has failed", raid.Events());
        Assert.Equal(["100", "8.5", ""],
            raid.Texts("array[@name = 'md0' or @name = 'md6' or @name = 'md7']/progress-percent"));
        Assert.Equal(["check", "5.7", "0.2"],
            raid.Texts("array[@name = 'md201']/*[self::action | self::progress-percent | self::minutes-left]"));
        Assert.Equal(("resync delayed", 2, 1), (raid.Text("*[@name = 'md9']/action"),
            raid.Number("*[@name = 'md9']/failed-disks"), raid.Number("*[@name = 'md9']/spare-disks")));

        var zfs = await ZfsProbe.Create([], ".", context).ReadAsync();
        Assert.Equal(["pool1", "pool2", "pool3", "poolz1"], zfs.Texts("pool/@name"));
        Assert.Equal(["pool2 critical: the pool is suspended", "poolz1 critical: the pool is degraded"], zfs.Faults());
    }

    [Theory]
    [InlineData("md1 : broken raid0 sda[0] sdb[1]\n   9 blocks", "the array is broken")]
    [InlineData("md1 : inactive sda[0]\n   9 blocks super external:-md127/0", "the array is inactive")]
    [InlineData("md1 : active raid10 sda[0] sdb[1](W)\n   9 blocks [4/2] [UU__]\n  [====]  recovery =100.0% (9/9)",
        "2 of 4 disks are missing; rebuilt to 100%")]
    [InlineData("md1 : active raid5 sda[0] sdb[1] sdc[2]\n   9 blocks [3/3] [UUU]",
        "the last check found 8 sectors whose parity is wrong")]
    [InlineData("md1 : active raid1 sda[0] sdb[1]\n   9 blocks [2/2] [UU]", null)]
    public async Task Other_faults_of_an_array_are_named(string mdstat, string? reason)
    {
        _machine.Files.Write("proc/mdstat", mdstat);
        _machine.Files.Write("sys/block/md1/md/mismatch_cnt", "8\n");
        Assert.Equal(reason, (await _machine.CronAsync("raid")).Faults().SingleOrDefault()?.Split(": ", 2)[1]);
    }

    [Fact]
    public async Task A_disk_that_a_spare_replaced_a_finished_check_and_a_lost_array_are_told_once()
    {
        await RaidAsync(Mirror + "      [=>...]  check =  5.7% (5/100)\n");
        var replaced = await RaidAsync(Mirror.Replace("sdb1[1]", "sdb1[1](F) sdc1[2]"));
        Assert.Equal(["warning: sdb1 of md0 has failed"], [.. replaced.Events(), .. replaced.Faults()]);
        var later = await _machine.CronAsync("raid");
        Assert.Equal((0, "2026-01-05T10:00:00Z"), (later.Events().Length, later.Text("array/last-check")));

        _machine.Files.Write("proc/sys/kernel/random/boot_id", "second");
        Assert.Equal(["warning: array md0 has not come back after the reboot"], (await RaidAsync("")).Events());
        Assert.True((await RaidProbe.Create([], ".", _machine.Saving()).RunAsync(default)).IsAbsent);
        Assert.Equal(["md0 critical: there is no such array"], (await _machine.CronAsync("raid", "/dev/md0")).Faults());
    }

    [Fact]
    public async Task An_unwell_array_or_pool_that_goes_is_a_warning_even_if_another_comes()
    {
        await RaidAsync(Mirror + "md1 : inactive sdc[0]\n      9 blocks\n");
        Assert.Equal(["info: array md0 is gone", "warning: array md1 was unwell, and is gone"],
            (await RaidAsync(Mirror.Replace("md0", "md2") + Mirror.Replace("md0", "md3"))).Events());

        File.Delete(_machine.Files.PathOf("state"));
        var degraded = await ZfsAsync("DEGRADED", "  pool: tank\n state: DEGRADED\n");
        Assert.Equal([""], degraded.Texts("pool/progress-percent"));
        Directory.Delete(_machine.Files.PathOf("proc/spl"), recursive: true);
        Assert.Equal(["warning: pool tank was unwell, and is gone"], (await _machine.CronAsync("zfs")).Events());
    }

    [Fact]
    public async Task A_pool_has_its_errors_progress_and_last_scrub()
    {
        const string Head = "config:\n\n\tNAME STATE READ WRITE CKSUM\n";
        var well = await ZfsAsync(
            "ONLINE",
            "  pool: tank\n state: ONLINE\n"
            + $"  scan: scrub repaired 0B in 00:03:26 with 0 errors on Sat Jan  3 10:00:00 2026\n{Head}"
            + "\ttank ONLINE 0 0 0\n\t  sda ONLINE 0 0 0\n\tspares\n\t  sdc AVAIL\n\nerrors: No known data errors\n");
        Assert.Equal((0, 2), (well.Faults().Length, well.Number("pool/days-since-scrub")));

        var worn = await ZfsAsync(
            "ONLINE",
            $"  pool: tank\n{Head}\ttank ONLINE 0 0 0\n\t  sda ONLINE 1 0 2\n\tspares\n\t  sdc FAULTED corrupted data\n");
        Assert.Equal(["tank warning: sda has 3 errors, sdc is faulted"], worn.Faults());

        var broken = await ZfsAsync(
            "DEGRADED",
            "  pool: tank\nstatus: One or more devices is OFFLINE\n  scan: resilver in progress since Mon Jan  5 09:00:00 2026\n"
            + $"\t133G resilvered, 14.91% done, 17:41:27 to go\n{Head}\ttank DEGRADED 0 0 0\n\t  raidz1-0 DEGRADED 0 0 0\n"
            + "\t    688 UNAVAIL 0 0 0 was /dev/sdb1\n\nerrors: 495 data errors, use '-v' for a list\n");
        Assert.Equal(
            ["tank critical: the pool is degraded; 495 data errors could not be repaired; 688 is unavail; resilvered to 14.91%"],
            broken.Faults());
        Assert.Equal("2026-01-03T10:00:00Z", broken.Text("pool/last-scrub"));

        Assert.Equal(["tank unknown: zpool status failed: no"], (await ZfsAsync("ONLINE", "")).Faults());
        File.Delete(_machine.Files.PathOf("asked"));
        await ZfsAsync("SUSPENDED", "");
        Assert.False(File.Exists(_machine.Files.PathOf("asked")));
    }

    private Task<System.Xml.Linq.XElement> RaidAsync(string mdstat)
    {
        _machine.Files.Write("proc/mdstat", $"Personalities : [raid1]\n{mdstat}\nunused devices: <none>\n");
        return _machine.CronAsync("raid");
    }

    private Task<System.Xml.Linq.XElement> ZfsAsync(string state, string status)
    {
        Prerequisite.Linux();
        _machine.Files.Write("proc/spl/kstat/zfs/tank/state", $"{state}\n");
        var zpool = _machine.Files.WriteScript(
            "zpool", $"touch {_machine.Files.PathOf("asked")}; cat {_machine.Files.Write("status", status)}; echo no >&2");
        return new ZfsProbe([], _machine.Saving(), () => new(zpool)).CommittedAsync();
    }
}
