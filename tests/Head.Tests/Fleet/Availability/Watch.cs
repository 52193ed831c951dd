using System.Text.Json.Nodes;
using Argus.Head.Fleet.Availability;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Fleet.Availability;

/// <summary>Reports on the host "h", and what availability makes of them.</summary>
internal static class Watch
{
    /// <summary>Dated by the true time, as an Eye of release 0.1.0 sends it.</summary>
    public static string FromEye(TestHead head, int heartbeat = 120, string probes = "") =>
        Report("h", probes is "" ? Probe("cpu", "") : probes, $"heartbeat='{heartbeat}' boot='b' {At(head.Time.GetUtcNow())}");

    public static string Polled(TestHead head, string probe, string via = "poller", string host = "h") =>
        Report(host, probe, $"via='{via}' eye='0.2.0' heartbeat='120' {At(head.Time.GetUtcNow())}");

    public static string Snmp(bool answers) =>
        answers ? Probe("snmp", Value("v", 1)) : Probe("snmp", "", "error='no answer from 192.0.2.1 in 3 tries'");

    public static string Check(bool isUp) => Probe("tcp", $"<check name='c' state='{(isUp ? "up" : "down")}'/>");

    /// <summary>Sends the reports, and then lets a minute pass, so many times.</summary>
    public static async Task MinutesAsync(this TestHead head, int minutes, params Func<string>[] reports)
    {
        for (var minute = 0; minute < minutes; minute++)
        {
            foreach (var report in reports)
            {
                await head.StoreAsync(report());
            }

            head.Time.Advance(TimeSpan.FromMinutes(1));
        }
    }

    /// <param name="row">0 for its reporting, 1 for its first check.</param>
    public static async Task<JsonNode> RowAsync(this TestHead head, int row = 0)
    {
        await head.Get<HeadRuns>().SaveAsync();
        return (await head.GetJsonAsync("/api/v1/hosts/h/availability?from=-5y"))[row]!;
    }

    /// <summary>Each as its first minute since the start, how many minutes it was down, and "…" if it lasts.</summary>
    public static async Task<string> OutagesAsync(this TestHead head, int row = 0) =>
        string.Join(' ', (await head.RowAsync(row))["outages"]!.AsArray().Select(outage => Describe(outage!)));

    public static async Task<int> UpMinutesAsync(this TestHead head, int row = 0) =>
        (int)(await head.RowAsync(row))["upSeconds"]! / 60;

    private static string Describe(JsonNode outage)
    {
        var began = (DateTimeOffset)outage["began"]! - TestHead.Start;
        return $"{began.TotalMinutes:0}+{(int)outage["downSeconds"]! / 60.0:0}{(outage["ended"] is null ? "…" : "")}";
    }
}
