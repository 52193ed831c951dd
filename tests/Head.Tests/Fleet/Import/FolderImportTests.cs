using Argus.Head.Tests.Fleet.Series;
using static Argus.Head.Tests.Fleet.Import.ImportDriver;

namespace Argus.Head.Tests.Fleet.Import;

public sealed class FolderImportTests
{
    private static readonly string Rows = Averages(1, 2, _ => 3);

    [Fact]
    public async Task A_dry_run_lists_hosts_and_series_by_layout_and_writes_nothing()
    {
        (string File, string Source, string Host, string Series)[] expected =
        [
            ("example.org/web-1.example.org-if_eth0-down-d.xml", "42", "web-1.example.org", "munin-if_eth0.down"),
            ("lan/web-load-load-g.rrd.xml", "42", "web", "munin-load.load"),
            ("lan/web-1-load-load-g.xml", "42", "web-1", "munin-load.load"),
            ("lan/web-diskstats_iops-sda-rdio-g.xml", "42", "web", "munin-diskstats.rdio[diskstats_iops.sda]"),
            ("lan/web-netstat-active-d.xml", "42", "web", "munin-netstat.active[netstat]"),
            ("lan/web-ups-volts-g.xml", "42", "web", "munin-ups.volts[ups]"),
            ("lan/web-ups-left-volts-g.xml", "42", "web", "munin-ups.volts[ups.left]"),
            ("core_switch_traffic_in_12.xml", "traffic_in", "core_switch", "cacti.traffic_in[12]"),
            ("7/31.xml", "users", "cacti-7", "cacti.users[31]"),
            ("db/disk.used.xml", "disk.used", "db", "disk.used"),
            ("mail.xml", "cpu.load", "mail", "cpu.load"),
            ("nas/fans.dump", "rpm", "nas", "fans.rpm"),
        ];
        await using var head = await TestHead.StartAsync();
        var paths = expected.Select(each => head.Put(each.File, DumpXml(Now, Rows, source: each.Source))).ToList();

        var result = await head.RunAsync(head.Folder.PathOf("dumps"), "--dry-run");

        Assert.Equal(
            paths.Zip(expected, (path, each) => $"{path}\t{each.Source}\t{each.Host}\t{each.Series}\t2026-01-04 to 2026-01-05")
                .Order(),
            result.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Order());
        Assert.Equal((0, 0), (result.Status, head.Scalar("SELECT count(*) FROM Hosts")));
    }

    [Fact]
    public async Task The_datafile_of_Munin_gives_the_scale_title_and_unit_that_the_probe_would()
    {
        await using var head = await TestHead.StartAsync();
        head.Put("lan/h-if_eth0-down-d.xml", DumpXml(Now, Rows, source: "42", type: "DERIVE"));
        head.Put("datafile", """
            version 2.0.73
            lan;h:if_eth0.graph_title eth0 traffic
            lan;h:if_eth0.graph_vlabel bits in (-) / out (+) per ${graph_period}
            lan;h:if_eth0.down.cdef down,8,*
            """);

        await head.ImportFileAsync(head.Folder.PathOf("dumps"));

        Assert.Equal([24, 24], await head.ValuesAsync(Now - 600, Now, 300, series: "munin-if_eth0.down"));
        Assert.Equal([("eth0 traffic", "bit/s")], head.Listed().Select(series => (series.Graph, series.Unit)));
    }

    [Fact]
    public async Task Numbers_from_before_a_cdef_stay_apart_and_rates_are_for_each_second()
    {
        await using var head = await TestHead.StartAsync();
        head.Put("lan/h-mail-all-d.xml", DumpXml(Now, Rows, source: "42", type: "DERIVE"));
        head.Put("lan/h-mail-spam-d.xml", DumpXml(Now, Rows, source: "42", type: "DERIVE"));
        head.Put("datafile", """
            lan;h:mail.graph_period minute
            lan;h:mail.graph_vlabel mails / minute
            lan;h:mail.all.cdef all,spam,-
            lan;h:mail.spam.label spam
            """);

        await head.ImportFileAsync(head.Folder.PathOf("dumps"));

        Assert.Equal(
            ["munin-mail.all-raw ", "munin-mail.spam mails / second"],
            head.Listed().Select(series => $"{series.Name} {series.Unit}").Order());
    }

    [Fact]
    public async Task A_bad_file_costs_only_itself()
    {
        await using var head = await TestHead.StartAsync();
        head.Put("h/a.xml", DumpXml(Now, Rows)[..^30]);
        head.Put("h/b.rrd", "RRD\0");
        head.Put("h/p.rrd", "RRD\0");
        head.Put("h/p.xml", DumpXml(Now, Rows));
        head.Put("old/h/p.xml", DumpXml(Now, Rows));
        head.Put("stray.xml", DumpXml(Now, Rows));

        var result = await head.ImportFileAsync(head.Folder.PathOf("dumps"));

        Assert.Equal(1, result.Status);
        Assert.All(["[5/5]", "a.xml: line 3", "b.rrd: this is a binary", "already taken by", "give --host", "4 files failed"],
            part => Assert.Contains(part, result.Errors));
        Assert.Equal([3, 3], await head.ValuesAsync(Now - 600, Now, 300));
    }
}
