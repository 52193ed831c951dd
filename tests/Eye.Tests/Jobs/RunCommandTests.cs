using System.Text;
using System.Xml.Linq;
using Argus.Eye.Commands;
using Argus.Eye.Probes;
using Argus.Eye.Tests.Commands;

namespace Argus.Eye.Tests.Jobs;

public sealed class RunCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly LoopbackHead _head = new();

    public void Dispose()
    {
        _head.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public async Task Bytes_and_the_status_pass_through_and_the_report_has_no_command_line()
    {
        var run = await ShellAsync("""
            head -c 300000 /dev/urandom > in
            export ARGUS_TOKEN=t0ken byte="$(printf '\377')"
            wrap sh -c 'cat; printf %s "$1$ARGUS_TOKEN" >&2; yes | head -1 >/dev/null; exit 3' s3cret "$byte" <in >out 2>err
            echo $?; cmp in out; od -An -tx1 err
            """);
        Assert.Equal(new(0, "3\n ff\n", ""), run);
        var report = await EndReportAsync();
        Assert.Equal(["web1", "90000", "job:backup"], report.Texts("@host | @heartbeat | @source"));
        Assert.Equal(["exit-status", "duration"], report.Series());
        Assert.InRange(report.Text("*/job/output").Length, 1000, 4097);
        Assert.DoesNotContain(_head.Requests, request => request.Contains("s3cret"));
    }

    [Fact]
    public async Task Signals_reach_the_job_and_its_death_is_the_wrappers()
    {
        Prerequisite.Linux();
        var job = _folder.WriteScript("job", """
            for name in HUP INT QUIT USR1 USR2; do trap "echo $name" $name; done
            echo ready; while :; do sleep 0.05; done
            """);
        using var run = new ChildProcess("env", ["--default-signal", Checkout.Eye, .. Options(), "--", job]);
        await Eventually.True(() => run.Output == "ready\n", "the job to start");
        foreach (var name in new[] { "HUP", "INT", "QUIT", "USR1", "USR2" })
        {
            await ChildProcess.RunAsync("sh", "-c", $"kill -{name} {run.Id}");
            await Eventually.True(() => run.Output.Contains(name), name);
        }

        Assert.Equal(143, (await run.StopAsync()).ExitCode);
        Assert.Contains("was ended by signal 15", (await EndReportAsync()).ToString());
    }

    [Fact]
    public async Task Background_children_are_not_awaited_and_can_still_print()
    {
        var run = await ShellAsync("""
            mkfifo go
            wrap sh -c '(read line <go; echo late) & echo one; echo two >&2; echo three' 2>&1
            echo ended; echo >go
            """);
        Assert.Equal("one\ntwo\nthree\nended\nlate\n", run.Output);
    }

    [Fact]
    public async Task The_job_runs_whatever_is_wrong_with_the_token_and_the_folders()
    {
        var run = await ShellAsync(
            "touch file; echo 'echo ran' >plain; chmod +x plain; export XDG_STATE_HOME=$PWD/file TMPDIR=$PWD/file; wrap ./plain",
            "--token-file", "missing", "--spool", "file/spool");
        Assert.Equal((0, "ran\n"), (run.ExitCode, run.Output));
        Assert.Matches("(?s)token file.*spool.*is lost", run.Errors);
    }

    [Theory]
    [InlineData("wrap ./missing", 127, "could not be started: No such file")]
    [InlineData("touch file; wrap ./file", 126, "could not be started: Permission denied")]
    [InlineData("wrap echo dump >/dev/full", 1, "could not write its output: No space")]
    public async Task A_job_that_cannot_start_or_write_has_failed(string script, int status, string reason)
    {
        var run = await ShellAsync(script);
        Assert.Equal(status, run.ExitCode);
        Assert.StartsWith("argus-eye: cannot", run.Errors);
        Assert.Contains(reason, (await EndReportAsync()).ToString());
    }

    [Theory]
    [InlineData("--job a --expect-every 1h -- true", "-u URL")]
    [InlineData("-u http://127.0.0.1:1 --expect-every 1h -- true", "--job")]
    [InlineData("-u http://127.0.0.1:1 --job a -- true", "--expect-every 25h")]
    [InlineData("-u http://127.0.0.1:1 --job a --expect-every soon -- true", "--expect-every takes")]
    [InlineData("-u http://127.0.0.1:1 --job a --expect-every 1h true", "after --")]
    [InlineData("-u http://127.0.0.1:1 --job a --expect-every 1h --typo -- true", "'--typo'")]
    public async Task A_wrong_command_line_is_refused_with_its_cause(string line, string cause)
    {
        using var errors = new StringWriter();
        var commands = new EyeCommandLine(ProbeContext.ThisMachine(TimeProvider.System), Stream.Null, new(errors));
        Assert.Equal(2, await commands.RunAsync(["run", .. line.Split(' ')], CancellationToken.None));
        Assert.Contains(cause, errors.ToString());
    }

    private string[] Options() => ["run", "-u", _head.Url, "--job", "backup", "--expect-every", "25h", "--name", "web1"];

    private Task<ProcessResult> ShellAsync(string script, params string[] options)
    {
        Prerequisite.Linux();
        var wrap = $"wrap() {{ '{Checkout.Eye}' {string.Join(' ', [.. Options(), .. options])} -- \"$@\"; }}";
        return ChildProcess.RunAsync(
            "env", ["--default-signal", "sh", "-c", $"cd '{_folder.Path}'; {wrap}\n{script}"],
            environment: new() { ["XDG_STATE_HOME"] = _folder.Path });
    }

    private async Task<XElement> EndReportAsync()
    {
        await Eventually.True(() => _head.Requests.Any(IsEnd), "the report");
        return XElement.Load(new MemoryStream(Encoding.Latin1.GetBytes(_head.Requests.First(IsEnd).Split("\n\n", 2)[1])));

        static bool IsEnd(string request) => request.Contains("<exit-status");
    }
}
