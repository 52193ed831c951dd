using System.IO.Compression;

namespace Argus.Eye.Tests.Probes.Logs;

/// <summary>The real journalctl, on files that systemd-journal-remote wrote. "later" is "early" with more entries.</summary>
public sealed class JournalTests
{
    [Theory]
    [InlineData("--match ERROR", "db: ERROR same|db: ERROR same|web: ERROR in c|db: xxxxxxxxxxx")]
    [InlineData("--match ERROR --unit db", "db: ERROR same|db: ERROR same|db: xxxxxxxxxxx")]
    [InlineData("--priority err --ignore colour", "db: ERROR same|db: ERROR same")]
    public async Task New_entries_are_read_once(string options, string expected)
    {
        using var log = Watch(options);
        await RunOnAsync(log, "early");
        Assert.Empty(log.Matches);
        await RunOnAsync(log, "later", commits: false);
        await log.RunAsync();
        await log.RunAsync();
        Assert.Equal(expected.Split('|'), log.Matches.Select(text => text[..Math.Min(text.Length, 15)]));
        Assert.Equal((log.Matches.Length, "ok"), (log.Count, log.Health));
        Assert.Equal("1767600002", log.Events.Values.First().Attribute("time")!.Value);
        Assert.Empty(log.Losses);
    }

    [Fact]
    public async Task A_backlog_is_spread_over_runs()
    {
        using var log = Watch("--match ERROR");
        await RunOnAsync(log, "early");
        log.Share = TimeSpan.Zero;
        await RunOnAsync(log, "later");
        Assert.Equal(1, log.Count);
        log.Share = TimeSpan.FromMinutes(1);
        await log.RunAsync();
        Assert.Equal(4, log.Count);
    }

    [Fact]
    public async Task A_lost_cursor_is_told_and_reading_goes_on()
    {
        using var log = Watch("--match ERROR");
        await RunOnAsync(log, "early");
        await RunOnAsync(log, "rebooted");
        await log.RunAsync();
        Assert.Equal(["db: ERROR after the reboot"], log.Matches);
        Assert.StartsWith("warning the journal no longer has", Assert.Single(log.Losses));
        Assert.Equal(1, log.Count);
    }

    [Fact]
    public async Task A_journal_that_cannot_be_seen_is_not_ok()
    {
        using var log = Watch("--match ERROR");
        await log.RunAsync();
        Assert.Matches("^unknown .*systemd-journal", log.Health);
        log.Journalctl = null;
        await log.RunAsync();
        Assert.EndsWith("journalctl is not installed", log.Health);
    }

    private static WatchedLog Watch(string options)
    {
        var real = Prerequisite.Tool("journalctl", "systemd");
        var log = new WatchedLog(["--journal", .. options.Split(' ')]);
        log.Journalctl = new(log.Files.WriteScript("journalctl", $"exec {real} --directory={log.Files.Path} \"$@\""));
        return log;
    }

    private static async Task RunOnAsync(WatchedLog log, string journal, bool commits = true)
    {
        var path = Checkout.PathOf($"tests/Eye.Tests/Probes/Logs/Journals/{journal}.journal.gz");
        using (var packed = new GZipStream(File.OpenRead(path), CompressionMode.Decompress))
        using (var file = File.Create(log.Files.PathOf("system.journal")))
        {
            await packed.CopyToAsync(file);
        }

        await log.RunAsync(commits);
    }
}
