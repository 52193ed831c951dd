using System.Text.RegularExpressions;

namespace Argus.EndToEnd.Tests;

public sealed partial class AdapterTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Debians_plugins_give_series_graphs_and_alerts_with_no_set_up()
    {
        Prerequisite.Require(File.Exists("/usr/lib/nagios/plugins/check_dummy"), "install Debian's monitoring-plugins-basic");
        Prerequisite.Require(File.Exists("/usr/share/munin/plugins/load"), "install Debian's munin-plugins-core");
        using var exporter = new ChildProcess(
            Prerequisite.Tool("prometheus-node-exporter", "prometheus-node-exporter"),
            ["--web.listen-address=127.0.0.1:0", "--collector.disable-defaults", "--collector.loadavg", "--collector.cpu"]);
        using var head = await HeadProcess.StartAsync(_folder.PathOf("data"), "--no-eye");
        await Eventually.True(() => Listening().IsMatch(exporter.Errors), "the exporter to listen");
        var probes = _folder.Write("probes.txt", $"""
            nagios check_load -w 9999 -c 9999
            nagios --name backup check_dummy 1 'is late|age=90s;60'
            munin load --env load_warning=9999:
            munin load --name strict --env load_critical=9999:
            munin if_lo
            prometheus --name node http://{Listening().Match(exporter.Errors).Value}/metrics ^node_ ^go_gc_duration
            """);

        var eye = await ChildProcess.RunAsync(
            Checkout.Eye, ["-u", head.Url, "-c", probes, "--name", "web1"],
            environment: new() { ["XDG_STATE_HOME"] = _folder.Path });

        Assert.Equal((0, ""), (eye.ExitCode, eye.Errors));
        var series = (await head.GetJsonAsync("/api/v1/hosts/web1/datasources")).AsArray()
            .Select(each => $"{each!["name"]} {each["type"]} {each["unit"]}".Trim().ToLowerInvariant()).ToHashSet();
        Assert.Superset(
            new HashSet<string>
            {
                "nagios-check_load.load15 gauge", "nagios-backup.age gauge s", "munin-load.load gauge load",
                "munin-strict.load gauge load",
                "munin-if_lo.down counter bit/s", "prometheus-node.node_load1 gauge",
                "prometheus-node.go_gc_duration_seconds[quantile=0.5] gauge s",
                "prometheus-node.node_cpu_seconds_total[cpu=0,mode=idle] counter s/s",
            },
            series);
        Assert.Collection(
            (await head.GetJsonAsync("/api/v1/alerts?state=firing")).AsArray()
                .Select(each => $"{each!["trigger"]} {each["info"]}").Order(StringComparer.Ordinal),
            alert => Assert.Matches(@"^plugin-critical Load average \(strict\): load is [\d.]+, which is below 9999", alert),
            alert => Assert.StartsWith("plugin-warning Load average: load is", alert),
            alert => Assert.Equal("plugin-warning backup: WARNING: is late", alert));
        Assert.Matches(
            "(?s)status warning.*is late.*90 s.*outside 0 to 60.*status alarm", await head.Client.GetStringAsync("/host/web1"));
        Assert.Contains("lo traffic", await head.Client.GetStringAsync("/graph.svg?host=web1&graph=lo traffic"));
    }

    [Fact]
    public async Task Each_fault_of_a_plugin_is_one_alert_in_its_own_words()
    {
        Prerequisite.Require(File.Exists("/usr/lib/nagios/plugins/check_dummy"), "install Debian's monitoring-plugins-basic");
        using var head = await HeadProcess.StartAsync(_folder.PathOf("data"), "--no-eye");
        _folder.WriteScript("room", """
            printf '%s\n' 'graph_title Room' 't.critical 60' 't.value U' 't.extinfo no sensor'
            printf '%s\n' 'wet.max 100' 'wet.critical 98' 'wet.value 101'
            """);
        var probes = _folder.Write("probes.txt", """
            nagios --name apt check_dummy 2 '3 packages available for upgrade'
            nagios --name ups check_dummy 3 'no reply|try later'
            munin room
            """);

        for (var run = 0; run < 3; run++)
        {
            await ChildProcess.RunAsync(
                Checkout.Eye,
                ["-u", head.Url, "-c", probes, "--name", "web1"],
                environment: new() { ["XDG_STATE_HOME"] = _folder.Path });
        }

        var alerts = (await head.GetJsonAsync("/api/v1/alerts?state=firing")).AsArray();
        Assert.Equal(
            [
                "check-failed apt: CRITICAL: 3 packages available for upgrade",
                "plugin-critical Room: wet is 101, which is above 98",
                "plugin-warning Room: t is unknown: no sensor",
                "probe-failed probe nagios-ups failed: exited with status 3 (UNKNOWN); it said: UNKNOWN: no reply|try later",
            ],
            alerts.Select(each => $"{each!["trigger"]} {each["info"]}").Order(StringComparer.Ordinal));
        Assert.DoesNotContain("is down", alerts.ToJsonString());
        Assert.Matches("(?s)status warning\">unknown.*judged as 101", await head.Client.GetStringAsync("/host/web1"));
    }

    [GeneratedRegex(@"127\.0\.0\.1:[1-9]\d*(?=\s)")]
    private static partial Regex Listening();
}
