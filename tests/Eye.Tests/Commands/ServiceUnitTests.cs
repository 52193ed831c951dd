using System.Xml.Linq;
using Argus.Eye.Catalog;
using Argus.Eye.Tests.Probes;

namespace Argus.Eye.Tests.Commands;

/// <summary>Every probe under a real systemd, in the Eye's unit and beside it. The peers are those of boot-unit.sh.</summary>
public sealed class ServiceUnitTests : IDisposable
{
    private const string Probes = """
        cpu
        memory
        disk
        @chosen disk ^/$ ^/home ^/srv ^/var
        network ^lo$
        systemd peers 'dbus.s*' absent
        containers
        raid
        zfs
        sensors
        pressure
        processes
        process systemd
        ping 127.0.0.1 --timeout 20
        tcp 127.0.0.1:9100 --timeout 20
        http http://127.0.0.1:9100/ --timeout 20
        tls 127.0.0.1:4433 --insecure --timeout 20
        dns example.test --server 127.0.0.1
        prometheus http://127.0.0.1:9100/metrics
        @device snmp 127.0.0.1 --community public
        postgresql /run/none
        mysql /run/none
        redis /run/none
        nginx 127.0.0.1:1
        updates
        smart --from-file /opt/work/drives
        log /var/log/dpkg.log --match .
        flows --listen 127.0.0.1:0
        nagios /usr/lib/nagios/plugins/check_users -w 100 -c 200
        munin /usr/share/munin/plugins/uptime
        /opt/work/own
        """;

    private const string Outline =
        "//@error | //filesystem/@* | //device/@name | //check/@state | //check/reason | //unit/@* | //clock/@name"
        + " | //*[local-name() = 'probe'][@name != 'processes']//@*[local-name() = 'datasource']";

    private readonly TempFolder _work = new();

    public void Dispose() => _work.Dispose();

    [Fact]
    public async Task Every_probe_reports_inside_the_unit_what_it_does_outside()
    {
        await RequireMachineAsync();
        Assert.All(ProbeCatalog.Names.Except(["services", "eventlog"]), name => Assert.Contains(name, Probes));
        _work.Write("probes", Probes);
        _work.WriteScript(
            "own", """echo "<zfs>$(head -c3 /dev/zfs | wc -c)</zfs><touch>$(touch /srv/open/x; echo $?)</touch>" """);
        _work.Write("drives", """<arg:probe xmlns:arg="urn:argus:report:1" name="smart"/>""");
        _work.Write("capturing", "flows --capture lo\n/opt/work/rights");
        _work.WriteScript("rights", """echo "<rights>$(grep CapEff /proc/self/status | cut -f2)</rights>" """);
        foreach (var file in new[] { "argus-eye.service", "capture.conf", "ping.conf" })
        {
            File.Copy(Checkout.PathOf($"Eye/Service/{file}"), _work.PathOf(file));
        }

        string[] arguments = [Checkout.PathOf("tests/Eye.Tests/Commands/boot-unit.sh"), _work.Path, AppContext.BaseDirectory];
        var run = await ChildProcess.RunAsync("sh", arguments);
        Assert.Equal((0, ""), (run.ExitCode, run.Errors + File.ReadAllText(_work.PathOf("errors"))));

        var (inside, outside) = (Reports("unit.xml"), Reports("plain.xml"));
        Assert.Equal(("1", "0"), (inside.Text("//touch"), outside.Text("//touch")));
        Assert.Equal(outside.Texts(Outline), inside.Texts(Outline));
        Assert.Empty(inside.Texts("//@error"));
        Assert.Equal(["dns"], inside.Texts("//*[check/@state = 'down']/@name"));
        Assert.Equal(["/", "/opt/work", "/srv/fuse", "/", "/srv/fuse"], inside.Texts("//filesystem/@mount"));
        Assert.Equal("3", inside.Text("//zfs"));
        Assert.Equal(
            [
                "absent.service critical: there is no such unit", "broken.service warning: it has failed (exit-code)",
                "nightly.service warning: its timer's last run failed (exit-code)",
                "waiting.service warning: it has failed (signal), and waits to be restarted",
            ],
            inside.Descendants("unit").First().Parent!.Faults());
        Assert.Contains("cpu-percent[dbus.service]", inside.Series());
        Assert.Equal(["system", "0"], inside.Texts("//clock/@name | //unit[@name = 'dbus.service']/restarts").Reverse());

        // With the drop-in the Eye captures, and what it runs has no more rights than before.
        Assert.Equal(
            ["ok", "0000000000000000"], Reports("capture.xml").Texts("//capture/@*[local-name() = 'health'] | //rights"));
    }

    private static async Task RequireMachineAsync()
    {
        Prerequisite.Linux();
        Prerequisite.Tool("systemd-analyze", "systemd");
        Prerequisite.Tool("dbus-daemon", "dbus");
        Prerequisite.Tool("bindfs", "bindfs");
        Prerequisite.Tool("snmpd", "snmpd");
        Prerequisite.Tool("openssl", "openssl");
        Prerequisite.Tool("prometheus-node-exporter", "prometheus-node-exporter");
        Prerequisite.Require(File.Exists("/usr/lib/nagios/plugins/check_users"), "install Debian's monitoring-plugins-basic");
        Prerequisite.Require(File.Exists("/usr/share/munin/plugins/uptime"), "install Debian's munin-plugins-core");
        const string Trial =
            "unshare --mount --pid --net --cgroup --fork true && [ -c /dev/fuse ] && grep -qw overlay /proc/filesystems"
            + " && [ -w \"$(findmnt --noheadings --first-only --types cgroup2 --output TARGET)\" ]";
        Assert.SkipUnless(
            (await ChildProcess.RunAsync("sh", "-c", Trial)).ExitCode == 0,
            "needs root, namespaces, cgroup2, overlayfs and FUSE");
    }

    private XElement Reports(string file) => XElement.Parse($"<all>{File.ReadAllText(_work.PathOf(file))}</all>");
}
