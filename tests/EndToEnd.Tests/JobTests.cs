namespace Argus.EndToEnd.Tests;

public sealed class JobTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private Dictionary<string, string?> State => new() { ["XDG_STATE_HOME"] = _folder.Path };

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Jobs_and_logs_alert_beside_the_hosts_Eye_also_through_an_outage()
    {
        Prerequisite.Linux();
        string url;
        var probes = _folder.Write("probes", "memory\nlog app.log --match ERROR --name app --severity info");
        _folder.Write("app.log", "");
        using (var first = await HeadProcess.StartAsync(_folder.PathOf("data"), "--no-eye"))
        {
            url = first.Url;
            await ReportAsync();
        }

        var failed = await ChildProcess.RunAsync(Checkout.Eye, Run("backup", "25h", "echo no '<tape>'; exit 3"), "", State);
        Assert.Equal(new(3, "no <tape>\n", ""), failed);
        using var head = await HeadProcess.StartAsync(_folder.PathOf("data"), "--no-eye", "--urls", url);
        await AlertAsync("unhealthy", "job backup", "exit status 3; it ended with: no <tape>");

        using (new ChildProcess(Checkout.Eye, Run("slow", "2s", "sleep 600"), State))
        {
            await AlertAsync("unhealthy", "job slow", "still going after 2 s");
        }

        await AlertAsync("host-silent", "job slow has not run since");
        _folder.Write("app.log", "ERROR in the log\n");
        await ReportAsync();
        await AlertAsync("unhealthy", "job backup", "exit status 3");
        Assert.Matches(
            "(?s)(?=.*All matches</th><td>1<)(?=.*<pre>no &lt;tape&gt;</pre>)(?=.*Running since)(?=.*ERROR in the log)^",
            await head.Client.GetStringAsync("/host/web1"));

        await ChildProcess.RunAsync(Checkout.Eye, Run("backup", "25h", "true"), "", State);
        await ChildProcess.RunAsync(Checkout.Eye, Run("slow", "25h", "true"), "", State);
        await Eventually.True(async () => !(await AlertsAsync()).Any(alert => alert.Contains("job")), "the alerts to clear");
        Assert.Contains("was cut off", await head.Client.GetStringAsync("/api/v1/events?host=web1"));
        Assert.Contains("job-backup.duration", await head.Client.GetStringAsync("/api/v1/hosts/web1/datasources"));
        Assert.Equal(
            [" true", "job:backup true", "job:slow true"],
            (await head.GetJsonAsync("/api/v1/hosts/web1/sources")).AsArray()
                .Select(each => $"{each!["source"]} {each["expected"]}"));

        Task ReportAsync() =>
            ChildProcess.RunAsync(Checkout.Eye, ["-u", url, "-c", probes, "--name", "web1", "-h", "900"], "", State);

        string[] Run(string job, string every, string script) =>
            ["run", "-u", url, "--name", "web1", "--job", job, "--expect-every", every, "--", "sh", "-c", script];

        async Task<IEnumerable<string>> AlertsAsync() => (await head.GetJsonAsync("/api/v1/alerts?state=firing")).AsArray()
            .Select(each => $"{each!["trigger"]} {each["info"]}");

        Task AlertAsync(params string[] words) => Eventually.True(
            async () => (await AlertsAsync()).Any(alert => words.All(alert.Contains)), string.Join(' ', words));
    }
}
