using Argus.Head.Alerting.History;
using Argus.Head.Fleet.Reports;
using Argus.Head.Operations.Ingest;
using Argus.Head.Platform.Storage;
using Argus.Head.Tests.Alerting.Alerts;
using Argus.Head.Tests.Alerting.Triggers;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Alerting.History;

/// <summary>Lets a host live through time, and builds triggers on what it leaves behind.</summary>
internal static class Past
{
    public const string ByteRate = "arg:unit='B/s'";

    /// <summary>A whole section with the condition "c" and the trigger "t", which logs.</summary>
    public static string Section(string type, string parameters, string inTrigger = "") =>
        $"<triggers>{Condition("c", type, parameters)}{TriggerXml.Action("log", "LogAction", "<log-id>triggers</log-id>")}"
        + $"{TriggerXml.Trigger("t", $"<condition>c</condition><action>log</action>{inTrigger}")}</triggers>";

    public static string Condition(string name, string type, string parameters) =>
        $"<condition><name>{name}</name><class>{type}Condition</class><parameters>{parameters}</parameters></condition>";

    /// <summary>Stores the coming reports of a probe and moves the clock to the last, with no judgement in between.</summary>
    public static async Task LiveAsync(
        this TestHead head, int reports, Func<int, string> values, int every = 60, string probe = "p", string host = "h")
    {
        var start = head.Time.GetUtcNow();
        var stored = Enumerable.Range(0, reports)
            .Select(i => (Time: start.AddSeconds((i + 1) * every), Values: values(i))).ToList();
        await Task.WhenAll(stored.Select(StoreAsync));

        // The writer is held while time leaps, so that a copy of the last report arrives before its host can be called silent.
        var leapt = new TaskCompletionSource();
        Task[] writes = [head.Get<Database>().WriteAsync(_ => leapt.Task.Wait()), StoreAsync(stored[^1])];
        head.Time.SetUtcNow(stored[^1].Time);
        leapt.SetResult();
        await Task.WhenAll(writes);

        Task StoreAsync((DateTimeOffset Time, string Values) each) => head.Get<ReportIngest>().StoreAsync(
            ReportParser.Parse(Report(host, Probe(probe, each.Values), $"{At(each.Time)} heartbeat='{every * 2}'"), each.Time));
    }

    /// <summary>What is firing once all that is due has been judged.</summary>
    public static async Task<string[]> EvaluatedAsync(this TestHead head)
    {
        await head.Get<HistoryEvaluator>().EvaluateDueAsync(TestContext.Current.CancellationToken);
        return await head.AlertsAsync("firing");
    }
}
