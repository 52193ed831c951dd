using Argus.Head.Tests.Alerting.Alerts;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Fleet.Hosts;

/// <summary>Reports as Eyes and scripts of several kinds send them.</summary>
internal static class SourceXml
{
    public static string EyeReport(string host, string probes, string more = "", int heartbeat = 30) =>
        Report(host, probes, $"eye='0.2.0' heartbeat='{heartbeat}' {more}");

    public static string Polled(string host, string via, string probes) => EyeReport(host, probes, $"via='{via}'");

    public static string DiskProbe(double used) => Probe("disk", Disk("/", used) + Value("used", used));

    public static string TcpProbe(bool isUp) =>
        Probe("tcp", $"<check name='db' state='{(isUp ? "up" : "down")}'><reason>refused</reason></check>");

    /// <summary>Lets time pass in steps of 10 s, with the reports posted after each.</summary>
    public static async Task RunAsync(this TestHead head, int seconds, params string[] reports)
    {
        for (var passed = 0; passed < seconds; passed += 10)
        {
            await head.PassAsync(10);
            await head.StoreAllAsync(reports);
        }

        await head.PassAsync(0);
    }

    public static async Task StoreAllAsync(this TestHead head, params string[] reports)
    {
        foreach (var report in reports)
        {
            await head.StoreAsync(report);
        }
    }

    /// <summary>As in "poller: tcp snmp".</summary>
    public static async Task<string[]> SourcesAsync(this TestHead head, string host) =>
    [
        .. (await head.GetJsonAsync($"/api/v1/hosts/{host}/sources")).AsArray()
            .Select(source => $"{source!["via"]}: {string.Join(' ', source["probes"]!.AsArray())}"),
    ];

    /// <summary>As in "critical disk-full on web1: / is 95% full".</summary>
    public static async Task<string[]> FiringAsync(this TestHead head) =>
    [
        .. (await head.GetJsonAsync("/api/v1/alerts?state=firing")).AsArray()
            .Select(alert => $"{alert!["severity"]} {alert["trigger"]} on {alert["host"]}: {alert["info"]}").Order(),
    ];
}
