using System.Xml.Linq;
using Argus.Eye.Probes;
using Argus.Eye.Probes.Disk;

namespace Argus.Eye.Tests.Probes;

public sealed class DiskProbeTests : IDisposable
{
    private const string Root = "25 1 8:2 / / rw shared:1 - ext4 /dev/sda2 rw\n";

    private const string Crowd = "26 25 8:2 /a /opt/a rw - ext4 /dev/sda2 rw\n" + Root + """
        27 25 8:2 / /opt/b rw - ext4 /dev/sda2 rw
        28 25 7:0 / /var/snap/core ro - squashfs /dev/loop0 ro
        29 25 0:30 / /dev/shm rw - tmpfs tmpfs rw
        30 25 0:31 / /var/lib/docker/overlay2/1/merged rw - overlay overlay rw
        31 25 0:32 / /net rw - autofs auto.net rw
        """;

    private static readonly DiskSpace Half = new(1000, 500, 500, 100, 75);

    private readonly FixtureMachine _machine = new();

    public void Dispose() => _machine.Dispose();

    [Fact]
    public async Task A_dead_mount_costs_one_worker_and_one_wait_until_it_returns()
    {
        using var revived = new ManualResetEventSlim();
        var calls = 0;
        var probe = Probe(Root + "40 25 0:50 / /nfs rw - nfs4 filer:/x rw", path =>
        {
            if (path == "/nfs")
            {
                Interlocked.Increment(ref calls);
                revived.Wait();
            }

            return Half;
        });
        await _machine.WaitOut(probe.ReadAsync());
        await Eventually.True(() => Volatile.Read(ref calls) > 0, "the first call");

        // The clock stands still from here, so a cycle that waited for the dead mount would never end.
        await Eventually.True(async () => (await probe.ReadAsync()).Number("filesystem/used-percent") == 50, "the root");
        for (var cycle = 0; cycle < 100; cycle++)
        {
            var disk = await probe.ReadAsync().WaitAsync(Eventually.Deadline);
            Assert.Equal("not responding", disk.Text("filesystem[@mount='/nfs']/@error"));
            Assert.Equal(50, disk.Number("filesystem[@mount='/']/used-percent"));
        }

        Assert.Equal(1, calls);
        revived.Set();
        await Eventually.True(async () => (await probe.ReadAsync()).Texts("filesystem/error") is [], "the mount to return");
    }

    [Theory]
    [InlineData("")]
    [InlineData("shared:1 master:2 ")]
    public async Task Escapes_in_a_mount_path_are_undone(string optionalFields)
    {
        var disk = await Read($@"61 25 8:33 / /srv/old\040tapes rw {optionalFields}- ext4 /dev/sdc1 rw");
        Assert.Equal(["/srv/old tapes", "ext4", "/dev/sdc1"], disk.Texts("filesystem/@*"));
    }

    [Fact]
    public async Task One_disk_with_many_mounts_is_one_series_and_images_are_left_out() =>
        Assert.Equal(["used-percent[/]", "inodes-used-percent[/]"], (await Read(Crowd)).Series());

    [Fact]
    public async Task An_overlay_root_is_a_disk() =>
        Assert.Equal(["/"], (await Read("1 0 0:40 / / rw - overlay overlay rw")).Texts("filesystem/@mount"));

    [Fact]
    public async Task Patterns_choose_mounts_but_take_a_pseudo_filesystem_only_by_its_whole_path() =>
        Assert.Equal(["/dev/shm", "/opt/b"], (await Read(Crowd, "^/var", "^/opt", "^/dev/shm")).Texts("filesystem/@mount"));

    [Fact]
    public async Task Reserved_blocks_are_not_available()
    {
        var disk = await Probe(Root, _ => new(1000, 50, 0, 200, 10)).ReadAsync();
        Assert.Equal(100, disk.Number("filesystem/used-percent"));
        Assert.Equal(95, disk.Number("filesystem/inodes-used-percent"));
    }

    [Fact]
    public async Task Long_paths_give_distinct_series_names_within_the_limit()
    {
        var (start, end) = (new string('a', 125), new string('z', 125));
        var disk = await Read($"1 0 8:1 / /{start}1{end} rw - xfs a rw\n2 0 8:2 / /{start}2{end} rw - xfs b rw");
        Assert.Equal(4, disk.Series().Distinct().Count());
        Assert.All(disk.Series(), name => Assert.InRange($"disk.{name}".Length, 1, 200));
    }

    [Fact]
    public async Task Many_disks_spill_over_into_further_graphs()
    {
        var disk = await Read(string.Concat(Enumerable.Range(1, 9).Select(n => $"{n} 0 8:{n} / /d{n} rw - xfs d{n} rw\n")));
        Assert.Equal(
            [.. Enumerable.Repeat("Disk usage", 8), "Disk usage (2)"], disk.Texts("*/used-percent/@*[local-name() = 'graph']"));
    }

    [Fact]
    public async Task Traffic_is_reported_for_whole_disks_or_for_the_chosen_mounts()
    {
        const string Counts = "10 0 4 0 20 0 8 0 0 1500 0\n";
        _machine.Files.Write("proc/diskstats", $"8 0 sda {Counts}8 2 sda2 {Counts}7 0 loop0 {Counts}");
        _machine.Files.Write("sys/block/sda/size", "");
        _machine.Files.Write("sys/block/loop0/size", "");
        Assert.Equal(["sda", "2048", "4096", "10", "20", "150"], (await Read(Root)).Texts("device/@name | device/*"));
        Assert.Equal(["sda2"], (await Read(Root, "^/$")).Texts("device/@name"));
    }

    private Task<XElement> Read(string mountInfo, params string[] patterns) => Probe(mountInfo, _ => Half, patterns).ReadAsync();

    private DiskProbe Probe(string mountInfo, Func<string, DiskSpace> measure, params string[] patterns)
    {
        _machine.Files.Write("proc/self/mountinfo", mountInfo);
        return new(new NameFilter(patterns), _machine.Context, measure);
    }
}
