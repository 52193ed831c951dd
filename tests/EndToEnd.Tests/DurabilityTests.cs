using System.Net;

namespace Argus.EndToEnd.Tests;

public sealed class DurabilityTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly Samples _samples = new((DateTimeOffset.UtcNow.ToUnixTimeSeconds() / 60 * 60) - (1000 * 60));

    private string Data => _folder.PathOf("data");

    public void Dispose() => _folder.Dispose();

    // Two Heads share the kills, because nearly all of the time goes into starting one.
    [Fact]
    public Task Every_acknowledged_sample_survives_fifty_kills_under_load() =>
        Task.WhenAll(KillUnderLoadAsync(_folder.PathOf("one"), 25), KillUnderLoadAsync(_folder.PathOf("two"), 25));

    [Fact]
    public async Task A_full_disk_gives_503_until_there_is_room()
    {
        Prerequisite.Linux();
        var prlimit = Prerequisite.Tool("prlimit", "util-linux");

        // The runtime's own double mapping of code would count against the limit on file size.
        using var head = await HeadProcess.AttachAsync(new(
            "/bin/sh",
            ["-c", "trap '' XFSZ; exec \"$@\"", "sh", Checkout.Head, "--data", Data, "--no-eye", "--urls", "http://127.0.0.1:0"],
            new() { ["DOTNET_EnableWriteXorExecute"] = "0" }));
        Assert.Equal(HttpStatusCode.OK, await _samples.PostAsync(head, "web", 0));
        await ChildProcess.RunAsync(prlimit, $"--pid={head.Process.Id}", "--fsize=1:");
        Assert.Equal(HttpStatusCode.ServiceUnavailable, await _samples.PostAsync(head, "web", 1));
        Assert.Contains("web", await head.Client.GetStringAsync("/"));
        Assert.Contains("queue", await head.Client.GetStringAsync("/host/web"));
        Assert.Contains("cannot write", await head.Client.GetStringAsync("/status"));
        await ChildProcess.RunAsync(prlimit, $"--pid={head.Process.Id}", "--fsize=unlimited:");
        Assert.Equal(HttpStatusCode.OK, await _samples.PostAsync(head, "web", 1));
        await _samples.AssertStoredAsync(head, "web", 2);
    }

    [Fact]
    public async Task A_running_Head_is_backed_up_and_restored_only_when_asked()
    {
        var backup = _folder.PathOf("backup.zip");
        var style = _folder.Write("data/custom.css", "a {}");
        using (var head = await StartAsync(Data))
        {
            await _samples.PostAsync(head, "web", 0);
            await _samples.PostAsync(head, "web", 1);
            Assert.Equal("", await ErrorsAsync("backup", backup));
            Assert.Equal(HttpStatusCode.OK, await _samples.PostAsync(head, "later", 0));
            Assert.Contains("another Head", await ErrorsAsync("--urls", "http://127.0.0.1:0"));
            Assert.Contains("another Head", await ErrorsAsync("restore", backup, "--force"));
        }

        File.Delete(style);
        Assert.Contains("--force", await ErrorsAsync("restore", backup));
        Assert.False(File.Exists(style));
        Assert.Equal("", await ErrorsAsync("restore", backup, "--force"));
        using var restored = await StartAsync(Data);
        await _samples.AssertStoredAsync(restored, "web", 2);
        Assert.Single((await restored.GetJsonAsync("/api/v1/hosts")).AsArray());
        Assert.Equal("a {}", File.ReadAllText(style));
    }

    [Fact]
    public async Task An_outage_a_wrong_token_and_kills_of_the_Eye_leave_no_hole()
    {
        Prerequisite.Linux();
        _folder.Write("data/argus-config.xml", "<argus-config><rrd><step>1</step></rrd></argus-config>");
        using var first = await StartAsync(Data);
        var token =
            (await ChildProcess.RunAsync(Checkout.Head, "token", "add", "admin", "--role", "admin", "--data", Data)).Output
                .Trim();
        first.Process.Kill();

        // The probe counts its runs, so that each report can be told from the others.
        var probe = _folder.WriteScript("count", $"""
            echo >> '{_folder.PathOf("runs")}'
            echo "<n xmlns:arg='urn:argus:report:1' arg:datasource='n'>$(wc -l < '{_folder.PathOf("runs")}')</n>"
            """);
        string[] eye = ["-u", first.Url, "-c", _folder.Write("probes", probe), "--name", "web", "--spool",
            _folder.PathOf("spool"), "-h", "600"];
        int Waiting() => Directory.GetFiles(_folder.Path, "*.reports", SearchOption.AllDirectories).Length;
        async Task RunAndKillAsync(string secret, Func<ChildProcess, bool> until)
        {
            using var service = new ChildProcess(Checkout.Eye, [.. eye, "--every", "1"], new() { ["ARGUS_TOKEN"] = secret });
            await Eventually.True(() => until(service), "the Eye");
        }

        await RunAndKillAsync(token, _ => Waiting() >= 3);
        using var head = await HeadProcess.StartAsync(Data, "--no-eye", "--urls", first.Url);
        await RunAndKillAsync("wrong", service => service.Errors.Contains("401", StringComparison.Ordinal) && Waiting() >= 5);
        var spooled = Waiting();
        await RunAndKillAsync(token, _ => Waiting() < spooled);
        Assert.Equal(
            new(0, "", ""), await ChildProcess.RunAsync(Checkout.Eye, eye, environment: new() { ["ARGUS_TOKEN"] = token }));
        Assert.Equal(0, Waiting());

        head.Client.DefaultRequestHeaders.Authorization = new("Bearer", token);
        var series = await head.GetJsonAsync("/api/v1/series?host=web&datasource=count.n&from=-5m&step=1&cf=max");
        var values = series["points"]!.AsArray().Select(point => (double?)point![1]).ToList();
        Assert.Matches("^-*x+-*$", string.Concat(values.Select(value => value is null ? '-' : 'x')));
        Assert.True(values.Min() <= 3 && values.Max() >= spooled, string.Join(' ', values));
        Assert.Equal("ok", (string?)(await head.GetJsonAsync("/api/v1/hosts"))[0]!["status"]);
    }

    private static Task<HeadProcess> StartAsync(string data) => HeadProcess.StartAsync(data, "--no-eye");

    private async Task KillUnderLoadAsync(string data, int kills)
    {
        const int Senders = 4;

        // A host lives through several kills, long enough for its journal to be folded meanwhile.
        const int KillsPerHost = 5;

        // So that kills also hit the packing and folding of samples.
        Directory.CreateDirectory(data);
        File.WriteAllText(
            Path.Join(data, "argus-config.xml"), "<argus-config><rrd><keep-samples>1h</keep-samples></rrd></argus-config>");
        using (new ChildProcess(Checkout.Head, ["--data", data, "--urls", "http://127.0.0.1:0"]))
        {
            await Eventually.True(() => File.Exists(Path.Join(data, "argus.db")), "a database that is being made");
        }

        var acknowledged = new int[kills / KillsPerHost * Senders];
        for (var kill = 0; kill < kills; kill++)
        {
            using var head = await StartAsync(data);
            var enough = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            var load = Task.WhenAll(Enumerable.Range(kill / KillsPerHost * Senders, Senders).Select(async host =>
            {
                var goal = acknowledged[host] + Random.Shared.Next(30, 60);
                while (acknowledged[host] < 990 && await _samples.PostAsync(head, $"h{host}", acknowledged[host]) is { } status)
                {
                    Assert.Equal(HttpStatusCode.OK, status);
                    if (++acknowledged[host] == goal)
                    {
                        enough.TrySetResult();
                    }
                }
            }));
            await await Task.WhenAny(enough.Task, load);
            Assert.False(head.Process.HasExited, head.Process.Errors);
            head.Process.Kill();
            await load;
        }

        using var last = await StartAsync(data);
        foreach (var (host, count) in acknowledged.Index())
        {
            await _samples.AssertStoredAsync(last, $"h{host}", count);
        }

        Assert.Equal("ok", DatabaseProbe.Scalar(data, "PRAGMA integrity_check"));
        Assert.NotEqual(0L, DatabaseProbe.Scalar(data, "SELECT count(*) FROM SeriesChunks"));
        Assert.NotEqual(0L, DatabaseProbe.Scalar(data, "SELECT count(*) FROM SeriesBlocks"));
        Assert.StartsWith("No damage", (await ChildProcess.RunAsync(Checkout.Head, "verify", "--data", data)).Output);
    }

    private async Task<string> ErrorsAsync(params string[] arguments) =>
        (await ChildProcess.RunAsync(Checkout.Head, [.. arguments, "--data", Data])).Errors;
}
