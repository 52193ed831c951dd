using System.Text;
using Argus.Eye.Probes;
using Argus.Eye.Probes.Logs;

namespace Argus.Eye.Tests.Probes.Logs;

public sealed class LogProbeTests
{
    [Fact]
    public async Task It_starts_at_the_end_even_if_the_first_report_is_lost()
    {
        using var log =
            new WatchedLog("*.log", "--match", "ERROR", "--ignore", "harmless", "--severity", "critical", "--name", "app");
        log.Append("ERROR old\nERROR half");
        await log.RunAsync(commits: false);
        log.Append(" written\nERROR harmless\n");
        log.Append("ERROR from the start\n", "later.log");
        await log.RunAsync();
        Assert.Equal(["ERROR from the start", "ERROR half written"], log.Matches.Select(text => text.Split(": ")[1]).Order());
        Assert.Equal(["critical", "critical"], log.Last.Texts("*/@severity"));
        Assert.Equal(["matches[app]"], log.Last.Series());
    }

    [Fact]
    public async Task Overlapping_runs_count_each_line_once()
    {
        using var log = new WatchedLog("app.log", "--match", "ERROR");
        log.Append("");
        await log.RunAsync();
        log.Append("ERROR\n");
        var slow = await log.RunAsync(commits: false);
        log.Append("ERROR\n");
        await log.RunAsync();
        slow.Commit!();
        await log.RunAsync();
        Assert.Equal((2, 0, 2), (log.Count, log.Last.Number("log/new-matches"), log.Matches.Length));
    }

    [Fact]
    public async Task A_last_line_that_is_never_ended_is_read_in_the_end()
    {
        using var log = new WatchedLog("app.log", "--match", "ERROR");
        log.Append("");
        await log.RunAsync();
        log.Append("ERROR crashed");
        await log.RunAsync();
        await log.RunAsync();
        Assert.Empty(log.Matches);
        log.Time.Advance(TimeSpan.FromHours(1));
        await log.RunAsync();
        Assert.Equal(["ERROR crashed"], log.Matches);
    }

    [Fact]
    public async Task A_flood_is_capped_and_counted()
    {
        using var log = new WatchedLog("app.log", "--match", "ERROR");
        log.Append("");
        await log.RunAsync();
        log.Append(string.Concat(Enumerable.Repeat("\e[1;31mERROR\e[0m again\n", 19_999)) + "ERROR \e[mlast\n");
        await log.RunAsync();
        Assert.Equal((20_000, 101), (log.Count, log.Matches.Length));
        Assert.Equal(["ERROR again", "19900 more matching lines; the last: ERROR last"], log.Matches[^2..]);
    }

    [Fact]
    public async Task A_backlog_is_spread_over_runs_and_warns_if_it_lasts()
    {
        using var log = new WatchedLog("app.log", "--match", "ERROR") { Share = TimeSpan.Zero };
        log.Append("");
        await log.RunAsync();
        log.Append(string.Concat(Enumerable.Repeat("ERROR\n", 1_500_000)));
        await log.RunAsync();
        log.Time.Advance(TimeSpan.FromMinutes(6));
        await log.RunAsync();
        Assert.StartsWith("warning reading has not reached the end for 6 min", log.Health);
        log.Share = TimeSpan.FromMinutes(1);
        await log.RunAsync();
        Assert.Equal((1_500_000, "ok"), (log.Count, log.Health));
    }

    [Theory]
    [InlineData(0, "ERROR", 2)]
    [InlineData(65_534, "ERROR", 2)]
    [InlineData(300_000, "ERROR", 2)]
    [InlineData(64_512, "^ERROR", 1)]
    public async Task A_huge_line_counts_once_wherever_it_matches(int before, string pattern, int count)
    {
        using var log = new WatchedLog("app.log", "--match", pattern);
        log.Append("");
        await log.RunAsync();
        log.Append($"{new string('x', before)}ERROR{new string('y', 200_000)}");
        await log.RunAsync();
        log.Append("ERROR\nERROR next\n");
        await log.RunAsync();
        Assert.Equal((count, "ERROR next"), (log.Count, log.Matches[^1]));
        Assert.All(log.Matches, text => Assert.InRange(text.Length, 1, 2000));
    }

    [Theory]
    [InlineData("utf-8", "\uFEFF")]
    [InlineData("utf-16", "\uFEFF")]
    [InlineData("utf-16", "")]
    [InlineData("utf-16BE", "\uFEFF")]
    public async Task Encodings_and_carriage_returns_are_undone(string name, string mark)
    {
        using var log = new WatchedLog("app.log", "--match", "^ERROR.*!$");
        await log.RunAsync();
        var bytes = Encoding.GetEncoding(name).GetBytes($"{mark}ERROR Grüße!\r\nERROR \u4E0A\u0A05!\r\n");
        log.Files.Write("app.log", bytes[..^3]);
        await log.RunAsync();
        File.AppendAllBytes(log.Files.PathOf("app.log"), bytes[^3..]);
        await log.RunAsync();
        Assert.Equal(["ERROR Grüße!", "ERROR \u4E0A\u0A05!"], log.Matches);
    }

    [Fact]
    public async Task Junk_hides_no_line()
    {
        using var log = new WatchedLog("app.log", "--match", "ERROR");
        await log.RunAsync();
        log.Files.Write("app.log", [0xFF, 0xFE, 0, 1, 0x80, .. "\nERROR "u8, 0, 0xC3, .. "\nERROR 2\n"u8]);
        await log.RunAsync();
        Assert.Equal(["ERROR \uFFFD\uFFFD", "ERROR 2"], log.Matches);
    }

    [Fact]
    public async Task What_keeps_it_from_reading_or_remembering_is_never_ok()
    {
        Prerequisite.Linux();
        using var log = new WatchedLog("app.log", "--match", "ERROR");
        await log.RunAsync();
        Assert.StartsWith("unknown there is no log file", log.Health);
        await ChildProcess.RunAsync("mkfifo", log.Files.PathOf("app.log"));
        await log.RunAsync();
        Assert.EndsWith("it is not a regular file", log.Health);
        File.Delete(log.Files.PathOf("app.log"));
        log.Append("fine\n");
        log.Files.Write(log.State, "");
        await log.RunAsync();
        Assert.Matches("^warning .*damaged", Assert.Single(log.Losses));
        log.State = "app.log/state";
        await log.RunAsync();
        Assert.StartsWith("unknown cannot save", log.Health);
    }

    [Fact]
    public async Task A_handed_out_line_reads_only_what_is_allowed()
    {
        using var log = new WatchedLog("logs/*.log", "--match", ".");
        log.Files.Write("logs/app.log", "");
        var allowance = new Allowance([log.Files.PathOf("logs")], []);
        await allowance.Confine(() => log.RunAsync());
        File.CreateSymbolicLink(log.Files.PathOf("logs/link.log"), log.Files.Write("private", "secret\n"));
        File.CreateSymbolicLink(log.Files.PathOf("logs/app.log.1"), log.Files.PathOf("private"));
        log.Append("public\n", "logs/app.log");
        await allowance.Confine(() => log.RunAsync());
        Assert.EndsWith("public", Assert.Single(log.Matches));
        Assert.Contains("--allow-path", log.Health);
        Assert.All<string>(["--journal", "*/app.log"], source => Assert.Throws<ProbeException>(
            () => allowance.Confine(() => new LogOptions([source, "--match", "."], log.Files.Path))));
    }

    [Theory]
    [InlineData("--match x", "needs a file")]
    [InlineData("a.log", "needs --match")]
    [InlineData("a.log --match (", "not a regular expression")]
    [InlineData("a.log --match x --severity high", "--severity takes")]
    [InlineData("a.log --match x --unit db", "need --journal")]
    [InlineData("--journal --priority loud", "--priority takes")]
    public void A_wrong_line_is_refused_with_its_cause(string line, string cause) =>
        Assert.Contains(cause, Assert.Throws<ProbeException>(() => new LogOptions(line.Split(' '), "/")).Message);
}
