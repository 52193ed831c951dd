using System.Xml.Linq;
using System.Xml.XPath;

namespace Argus.EndToEnd.Tests;

/// <summary>The published Eye for Windows, under Wine.</summary>
public sealed class WindowsTests(WineMachine wine) : IClassFixture<WineMachine>, IDisposable
{
    private const string Installed = "Program Files/Argus Eye";

    private readonly TempFolder _data = new();

    public void Dispose() => _data.Dispose();

    [Fact]
    public async Task The_Eye_reports_once_and_as_a_service_and_a_stopped_service_alerts()
    {
        await wine.ReadyAsync();
        using var head = await HeadProcess.StartAsync(_data.Path, "--no-eye");
        var token = (await ChildProcess.RunAsync(Checkout.Head, "token", "add", "tests", "--role", "admin", "--data", _data.Path))
            .Output.Trim();
        head.Client.DefaultRequestHeaders.Authorization = new("Bearer", token);
        wine.Write("my files/token", token);
        string[] toHead = ["-u", head.Url, "--token-file", @"C:\my files\token"];

        await SucceedAsync([.. toHead, "--name", "once"]);
        var once = await ReportAsync(head, "once");
        Assert.InRange(Number(once, "*[@name = 'cpu']/busy-percent"), 0, 100);
        Assert.InRange(Number(once, "*[@name = 'cpu']/uptime"), 1, double.MaxValue);
        Assert.InRange(Number(once, "*[@name = 'memory']/physical/used-percent"), 0.01, 100);
        Assert.InRange(Number(once, "*[@name = 'services']/running"), 1, 100);
        Assert.Contains("does not count the I/O of C:", Text(once, "*[@name = 'disk']/note"));
        Assert.Contains("no working event log", Text(once, "*[@name = 'eventlog']/@error"));
        Assert.Contains("Committed", await head.Client.GetStringAsync("/host/once"));

        wine.Write("my files/probes", "memory\nqueue.cmd");
        wine.Write("my files/queue.cmd", "@echo ^<depth^>7^</depth^>");
        string[] install = ["service", "install", .. toHead, "--name", "win1", "-c", @"C:\my files\probes", "--every", "2"];
        Assert.Equal(2, (await wine.RunEyeAsync([.. install, "--spool-size", "-1"])).ExitCode);
        Assert.False(Directory.Exists(wine.PathOf(Installed)));
        await SucceedAsync(install);
        await Eventually.True(async () => (await head.Client.GetAsync("/host/win1/report.xml")).IsSuccessStatusCode, "a report");
        var served = await ReportAsync(head, "win1");
        Assert.Equal((7, Text(once, "@boot")), (Number(served, "*/depth"), Text(served, "@boot")));
        Assert.Equal(token, File.ReadAllText(wine.PathOf($"{Installed}/settings/token")));
        Assert.All(["settings", "state"], name => Assert.False(IsOpenToOthers(wine.PathOf($"{Installed}/{name}"))));

        await wine.RebootAsync();
        await Eventually.True(async () => Text(await ReportAsync(head, "win1"), "@boot") != Text(once, "@boot"), "a new boot");

        // Garbage is first collected between cycles, and the service must outlive that.
        HashSet<string> times = [];
        await Eventually.True(
            async () => times.Add(Text(await ReportAsync(head, "win1"), "@time")) && times.Count == 4, "three more reports");

        await SucceedAsync("service", "stop");
        await Eventually.True(() => !IsRunning(head.Url), "the service's process to end");
        wine.Write("my files/services", "services --grace 0");
        await SucceedAsync([.. toHead, "--name", "watcher", "-c", @"C:\my files\services"]);
        Assert.Contains("Argus Eye has stopped", await head.Client.GetStringAsync("/api/v1/alerts"));

        File.Delete(wine.PathOf("my files/probes"));
        await wine.RunEyeAsync("service", "start");
        await Eventually.True(() => !IsRunning(head.Url), "the service to fail");
        Assert.Contains(@"C:\my files\probes", File.ReadAllText(wine.PathOf($"{Installed}/state/argus-eye.log")));
        Assert.Contains(
            "Argus Eye has stopped with its own error 1", (await SucceedAsync("probe", "services", "--grace=0")).Output);

        await SucceedAsync("service", "uninstall");
        Assert.False(File.Exists(wine.PathOf($"{Installed}/settings/token")));
        Assert.Contains("not installed", (await wine.RunEyeAsync("service", "start")).Errors);
    }

    [Fact]
    public async Task Scripts_get_their_arguments_as_text_and_leave_no_process_behind()
    {
        await wine.ReadyAsync();
        var mark = $"{Guid.NewGuid():N}";
        var lasting = $"\"Z:{WineMachine.Eye!.Replace('/', '\\')}\" --print -c idle --every 3600 --name {mark} >nul";
        wine.Write("a (b)/idle", "memory");
        wine.Write("a (b)/check.bat", "@echo CRITICAL caf\u0082 %1 %2 %3\n@exit /b 2");
        wine.Write("a (b)/orphan.cmd", $"@start \"\" /b {lasting}\n@echo ^<started^>%ERRORLEVEL%^</started^>");
        wine.Write("a (b)/slow.cmd", $"@{lasting}");
        wine.Write("a (b)/script.ps1", "");
        wine.Write("a (b)/probes", $"""
            nagios check.bat 'a&b >c' '!OS!^' C:\d\
            orphan.cmd
            --probe-timeout 1 slow.cmd
            script.ps1 -Name 'say "$x"'
            'Z:{WineMachine.Eye}' probe memory
            """);

        var run = await SucceedAsync("--print", "-c", @"C:\a (b)\probes", "--probe-timeout", "50");

        var report = XElement.Parse(run.Output);
        Assert.Equal("CRITICAL café \"a&b >c\" \"!OS!^\" C:\\d\\", Text(report, "*/check[@state = 'down']/reason"));
        Assert.Equal("0", Text(report, "*/started"));
        Assert.Equal("timed out after 1 s", Text(report, "*[@name = 'slow']/@error"));
        Assert.Contains("""L"-File" L"C:\\a (b)\\script.ps1" L"-Name" L"say \"$x\"" """.TrimEnd(), run.Errors);
        Assert.InRange(Number(report, "*/physical/used-percent"), 0.01, 100);
        await Eventually.True(() => !IsRunning(mark), "the scripts' children to end");
    }

    private static bool IsOpenToOthers(string path) =>
        !OperatingSystem.IsWindows() && (File.GetUnixFileMode(path) & (UnixFileMode.OtherRead | UnixFileMode.OtherWrite)) != 0;

    private static bool IsRunning(string argument) => Directory.GetDirectories("/proc").Any(folder =>
    {
        try
        {
            return File.ReadAllText($"{folder}/cmdline").Contains($"{argument}\0");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    });

    private static async Task<XElement> ReportAsync(HeadProcess head, string host) =>
        XElement.Parse(await head.Client.GetStringAsync($"/host/{host}/report.xml"));

    private static string Text(XElement report, string path) => (string)report.XPathEvaluate($"string({path})");

    private static double Number(XElement report, string path) => (double)report.XPathEvaluate($"number({path})");

    private async Task<ProcessResult> SucceedAsync(params string[] arguments)
    {
        var run = await wine.RunEyeAsync(arguments);
        Assert.True(run.ExitCode == 0, run.Errors);
        return run;
    }
}
