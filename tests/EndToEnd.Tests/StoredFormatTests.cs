using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using System.Text.RegularExpressions;
using Argus.Benchmarks.Simulation;

namespace Argus.EndToEnd.Tests;

/// <summary>
/// Every version must open what each release left in Stored. ARGUS_WRITE_FIXTURE=1 writes this version's folder anew.
/// </summary>
public sealed class StoredFormatTests
{
    private const int Folded = 300;
    private const int Minutes = 310;
    private const string Password = "stored format";

    private static readonly string[] Hosts = ["web", "db", "büro"];

    private readonly Samples _samples = new(1767225600);

    [Fact]
    public async Task What_each_release_stored_opens_whole()
    {
        var stored = Checkout.PathOf("tests/EndToEnd.Tests/Stored");
        if (Environment.GetEnvironmentVariable("ARGUS_WRITE_FIXTURE") is not null)
        {
            await WriteAsync(Path.Join(stored, typeof(StoredFormatTests).Assembly.GetName().Version!.ToString(3)));
        }

        Assert.NotEmpty(Directory.GetDirectories(stored));
        foreach (var release in Directory.GetDirectories(stored))
        {
            await OpenAsync(release);
        }
    }

    private static async Task<string> RunAsync(string data, string[] arguments, string input = "")
    {
        var run = await ChildProcess.RunAsync(Checkout.Head, [.. arguments, "--data", data], input);
        Assert.True(run.ExitCode == 0, run.Errors);
        return run.Output.Trim();
    }

    private static async Task<HeadProcess> StartAsync(string data, string token)
    {
        var head = await HeadProcess.StartAsync(data, "--no-eye");
        head.Client.DefaultRequestHeaders.Authorization = new("Bearer", token);
        return head;
    }

    private static Task<ProcessResult> RunEyeAsync(HeadProcess head, TempFolder work, string host, string spool, string token) =>
        ChildProcess.RunAsync(
        Checkout.Eye, ["-u", head.Url, "-c", work.Write("probes", "memory"), "--name", host, "--spool", spool],
        environment: new() { ["ARGUS_TOKEN"] = token });

    private static async Task SignInAsync(HeadProcess head)
    {
        using var browser = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(head.Url) };
        var proof = Regex.Match(await browser.GetStringAsync("/sign-in"),
            "__RequestVerificationToken\"[^>]* value=\"([^\"]+)").Groups[1].Value;
        using var form = new FormUrlEncodedContent(
            [new("name", "admin"), new("password", Password), new("__RequestVerificationToken", proof)]);
        using var answer = await browser.PostAsync("/sign-in", form);
        Assert.Contains("\"web\"", await browser.GetStringAsync("/api/v1/hosts"));
    }

    private static async Task<IEnumerable<string>> AlertsAsync(HeadProcess head, string state) =>
        (await head.GetJsonAsync($"/api/v1/alerts?state={state}")).AsArray()
            .Where(alert => (string?)alert!["trigger"] == "disk-full").Select(alert => (string)alert!["host"]!);

    private static async Task<string> TopFlowsAsync(HeadProcess head, DateTimeOffset written) => string.Join(
        "; ",
        (await head.GetJsonAsync($"/api/v1/flows/top?by=src&from={written.AddHours(-2).ToUnixTimeSeconds()}"
            + $"&to={written.ToUnixTimeSeconds()}"))["rows"]!.AsArray()
            .Select(row => $"{row!["key"]![0]} {row["bytes"]} {row["packets"]} {row["flows"]}"));

    private async Task OpenAsync(string release)
    {
        using var work = new TempFolder();
        var data = work.PathOf("data");
        var expected = JsonSerializer.Deserialize<Contents>(File.ReadAllText(Path.Join(release, "contents.json")))!;
        await RunAsync(data, ["restore", Path.Join(release, "backup.zip")]);

        // This migrates the database, and runs none of the clocks that would prune it.
        Assert.StartsWith("stored\t", await RunAsync(data, ["token", "list"]));
        var rows = DatabaseProbe.RowCounts(data);
        Assert.All(expected.Rows, table => Assert.Equal(table, new(table.Key, rows.GetValueOrDefault(table.Key, -1))));
        string[] samples = expected.Rows.ContainsKey("SeriesChunks")
            ? ["ReportLog", "SeriesHeads", "SeriesChunks", "ChunkParts"]
            : ["SeriesJournal"];
        Assert.All(
            [.. samples, "SeriesBlocks", "Outbox", "Sessions", "Audit"], table => Assert.NotEqual(0, expected.Rows[table]));
        DatabaseProbe.Scalar(data, "UPDATE Alerts SET Cleared = unixepoch() * 1000 WHERE Cleared IS NOT NULL");

        using var head = await StartAsync(data, expected.Token);
        foreach (var host in Hosts)
        {
            await _samples.AssertStoredAsync(head, host, Minutes);
            Assert.Equal(
                Enumerable.Repeat<double?>(10, Minutes - 1), await _samples.ReadAsync(head, host, "queue.bytes", Minutes));
            Assert.Contains("used-percent", await head.Client.GetStringAsync($"/host/{host}"));
        }

        Assert.Equal(["db"], await AlertsAsync(head, "firing"));
        Assert.Equal(["web"], await AlertsAsync(head, "cleared"));
        Assert.Equal(expected.TopFlows, await TopFlowsAsync(head, expected.Written));
        Assert.Contains(SimulatedFlows.Hog, expected.TopFlows);
        await SignInAsync(head);
        if (expected.Rows.ContainsKey("FormerHostNames"))
        {
            Assert.Contains("queue.renamed", await head.Client.GetStringAsync("/graph.json?host=former&datasource=queue.bytes"));
            Assert.Equal("revoked", (string?)(await head.GetJsonAsync("/api/v1/tokens?state=revoked"))[0]!["name"]);
        }

        await PostAsync(head, Minutes, 1);
        await _samples.AssertStoredAsync(head, "web", Minutes + 1);
        Assert.StartsWith("No damage", await RunAsync(data, ["verify"]));

        foreach (var entry in Directory.GetFiles(Path.Join(release, "spool"), "*", SearchOption.AllDirectories))
        {
            work.Write(Path.GetRelativePath(release, entry), File.ReadAllBytes(entry));
        }

        Prerequisite.Linux();
        Assert.Equal(new(0, "", ""), await RunEyeAsync(head, work, "live", work.PathOf("spool"), expected.Token));
        Assert.Contains("memory.used-percent", await head.Client.GetStringAsync("/api/v1/hosts/spooled/datasources"));
    }

    private async Task WriteAsync(string release)
    {
        using var work = new TempFolder();
        var data = work.PathOf("data");
        if (Directory.Exists(release))
        {
            Directory.Delete(release, recursive: true);
        }

        // The log action cannot make its folder, so its notices stay in the outbox.
        work.Write("data/logs", "");

        // Samples are kept briefly, so that the older ones are in blocks.
        work.Write("data/argus-config.xml", """
            <argus-config>
              <rrd><keep-samples>1h</keep-samples></rrd><flows><keep-records>30y</keep-records></flows>
            </argus-config>
            """);
        var (now, topFlows) = (DateTimeOffset.UtcNow, "");
        await RunAsync(data, ["user", "add", "admin", "--role", "admin"], Password + "\n");
        var token = await RunAsync(data, ["token", "add", "stored", "--role", "admin"]);
        using (var first = await StartAsync(data, token))
        {
            await PostAsync(first, 0, Folded);
            await new SimulatedFlows(now).PostAsync(first.Client, TimeSpan.FromHours(1));
            topFlows = await TopFlowsAsync(first, now);
            await Eventually.True(() => DatabaseProbe.RowCounts(data)["SeriesBlocks"] > 0, "a fold");
            await first.Process.StopAsync();
        }

        using (var head = await StartAsync(data, token))
        {
            await PostAsync(head, Folded, Minutes - Folded);
            using var script = new StringContent(
                "<report host='db' source='md'><probe name='raid'><event id='1' severity='warning'>slow</event>"
                    + "</probe></report>");
            (await head.Client.PostAsync("/store", script)).EnsureSuccessStatusCode();
            await SignInAsync(head);
            await LeaveFormerNamesAsync(head, data);
            Assert.Contains("401", (await RunEyeAsync(head, work, "spooled", Path.Join(release, "spool"), "wrong")).Errors);
        }

        // A key has no place in a repository.
        Directory.Delete(Path.Join(data, "keys"), recursive: true);
        File.Delete(Path.Join(release, "spool/v1/reports/lock"));
        await RunAsync(data, ["backup", Path.Join(release, "backup.zip")]);
        File.WriteAllText(Path.Join(release, "contents.json"),
            JsonSerializer.Serialize(new Contents(token, DatabaseProbe.RowCounts(data), now, topFlows)) + "\n");
    }

    private async Task LeaveFormerNamesAsync(HeadProcess head, string data)
    {
        await _samples.PostAsync(head, "former", 0, """<bytes arg:datasource="bytes">1</bytes>""");
        foreach (var (path, name) in new[] { ("/datasources?datasource=queue.bytes", "queue.renamed"), ("", "renamed") })
        {
            (await head.Client.PatchAsJsonAsync($"/api/v1/hosts/former{path}", new { name })).EnsureSuccessStatusCode();
        }

        await RunAsync(data, ["token", "add", "revoked", "--role", "eye"]);
        await RunAsync(data, ["token", "revoke", "revoked"]);
    }

    private async Task PostAsync(HeadProcess head, int first, int count)
    {
        foreach (var (minute, host) in Enumerable.Range(first, count).SelectMany(_ => Hosts, (minute, host) => (minute, host)))
        {
            var used = host == "db" || (host == "web" && minute == 5) ? 95 : 5;
            Assert.Equal(HttpStatusCode.OK, await _samples.PostAsync(head, host, minute, $"""
                <bytes arg:datasource="bytes" arg:datasourcedef="COUNTER">{minute * 600}</bytes>
                <filesystem mount="/"><used-percent>{used}</used-percent></filesystem>
                """));
        }
    }

    private sealed record Contents(string Token, Dictionary<string, long> Rows, DateTimeOffset Written, string TopFlows);
}
