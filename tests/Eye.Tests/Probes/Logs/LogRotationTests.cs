using System.Text;

namespace Argus.Eye.Tests.Probes.Logs;

public sealed class LogRotationTests
{
    private static readonly string Header = $"# {new string('h', 1500)}\n";

    private static readonly string[] Ways =
    [
        "create", "create;compress", "create;compress;delaycompress", "copytruncate", "copytruncate;compress",
        "copytruncate;compress;delaycompress", "create;dateext", "create;dateext;compress", "create;extension .log",
        "create;compress;compresscmd /usr/bin/zstd;compressext .zst", "create;addextension .old",
        "copytruncate;addextension .kept;compress", "create;dateext;addextension .old",
    ];

    public static MatrixTheoryData<string, string> Rotations => new(Ways, ["app.log", "app*"]);

    [Theory]
    [MemberData(nameof(Rotations))]
    public async Task Logrotate_causes_no_miss_and_no_repeat(string way, string pattern)
    {
        Prerequisite.Require(!way.Contains("zstd") || File.Exists("/usr/bin/zstd"), "install Debian's zstd");
        using var log = new WatchedLog(pattern, "--match", "ERROR");
        var (rotations, written) = (0, new List<string>());
        log.Append($"{Header}ERROR old\n");
        await RotateAsync();
        log.Append("ERROR old\n");
        await log.RunAsync();

        // Write, rotate, read, and read with a report that is not known to have arrived.
        foreach (var step in "wRwrwRrRwrwrwrwRwurwuRrrRwwRR")
        {
            if (step == 'w')
            {
                written.AddRange([$"ERROR {written.Count}", "ERROR same", "ERROR same"]);
                log.Append(string.Join("\nfine\n", written[^3..]) + "\n");
            }
            else
            {
                await (step == 'r' ? RotateAsync() : log.RunAsync(commits: step == 'R'));
            }
        }

        Assert.Equal(written.Order(), log.Matches.Select(text => text.Split(": ")[^1]).Order());
        Assert.Equal((written.Count, "ok"), (log.Count, log.Health));
        Assert.Empty(log.Losses);

        async Task RotateAsync()
        {
            await LogrotateAsync(log, $"{way};dateformat -202601{++rotations:00}");
            log.Append(Header);
        }
    }

    [Theory]
    [InlineData("create")]
    [InlineData("create;compress")]
    [InlineData("copytruncate")]
    public async Task Files_with_the_same_content_are_told_apart(string way)
    {
        using var log = new WatchedLog("app.log", "--match", "ERROR");
        log.Append("");
        await log.RunAsync();
        for (var round = 1; round <= 6; round++)
        {
            log.Append("ERROR same\n");
            File.SetLastWriteTimeUtc(log.Files.PathOf("app.log"), DateTime.UtcNow.AddMinutes(round));
            await log.RunAsync();
            Assert.Equal((round, round), (log.Count, log.Matches.Length));
            await LogrotateAsync(log, way);
        }
    }

    [Theory]
    [InlineData("create;compress", "-%Y-%m")]
    [InlineData("create;compress", ".%Y%m")]
    [InlineData("create;compress", "-%Y-W%V")]
    [InlineData("create;compress", "-%Y")]
    [InlineData("copytruncate;compress", "-%d-%m-%Y")]
    [InlineData("copytruncate;extension .log", "-%d.%m.%Y")]
    [InlineData("copytruncate;extension .log", "-%Y-%m")]
    [InlineData("copytruncate;extension .log", "_%Y-W%V")]
    public async Task Lines_that_came_to_an_empty_file_are_found_under_any_date(string way, string format)
    {
        using var log = new WatchedLog("app.log", "--match", "ERROR");
        log.Append("");
        await log.RunAsync();
        log.Append("ERROR 1\n");
        log.Append("ERROR in another log\n", "app-8080.log");
        await LogrotateAsync(log, $"{way};dateext;dateformat {format}");
        await log.RunAsync();
        Assert.Equal(["ERROR 1"], log.Matches);
        Assert.Empty(log.Losses);
    }

    [Theory]
    [InlineData("create;olddir old", "removed")]
    [InlineData("copytruncate;olddir old", "truncated")]
    [InlineData("create;rotate 0", "removed")]
    public async Task An_empty_file_that_goes_with_no_copy_is_told_once(string way, string fate)
    {
        using var log = new WatchedLog("app.log", "--match", "ERROR");
        Directory.CreateDirectory(log.Files.PathOf("old"));
        log.Append("");
        File.SetLastWriteTimeUtc(log.Files.PathOf("app.log"), DateTime.UtcNow.AddDays(-3));
        await log.RunAsync();
        log.Append("ERROR lost\n");
        await LogrotateAsync(log, way);
        await log.RunAsync();
        await log.RunAsync();
        Assert.Matches($"^info .*app.log was {fate} and no copy", Assert.Single(log.Losses));
    }

    [Theory]
    [InlineData("app.log.1")]
    [InlineData("any-name")]
    public async Task A_writer_may_go_on_in_the_renamed_file(string name)
    {
        using var log = new WatchedLog("app.log", "--match", "ERROR");
        log.Append("start\n");
        await log.RunAsync();
        log.Append("ERROR one\nERROR tw");
        await log.RunAsync();
        log.Move("app.log", name);
        log.Append("ERROR new\n");
        await log.RunAsync();
        log.Append("o\nERROR never ended", name);
        await log.RunAsync();
        await log.RunAsync();
        Assert.Equal(["ERROR one", "ERROR new", "ERROR two", "ERROR never ended"], log.Matches);
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public async Task A_run_between_copying_and_truncating_repeats_nothing(bool writesMeanwhile, bool compresses)
    {
        using var log = new WatchedLog("app.log", "--match", "ERROR");
        log.Append("ERROR old\n");
        await log.RunAsync();
        log.Append("ERROR 1\n");
        File.Copy(log.Files.PathOf("app.log"), log.Files.PathOf("app.log.1"));
        log.Append(writesMeanwhile ? "ERROR 2\n" : "");
        await log.RunAsync();
        log.Files.Write("app.log", "ERROR 3\n");
        await (compresses ? ChildProcess.RunAsync("gzip", log.Files.PathOf("app.log.1")) : Task.CompletedTask);
        await log.RunAsync();
        await log.RunAsync();
        Assert.Equal(writesMeanwhile ? ["ERROR 1", "ERROR 2", "ERROR 3"] : ["ERROR 1", "ERROR 3"], log.Matches);
        Assert.Equal(writesMeanwhile ? 1 : 0, log.Losses.Length);
    }

    [Fact]
    public async Task Compressing_and_decompressing_repeat_nothing()
    {
        using var log = new WatchedLog("app.log*", "--match", "ERROR");
        log.Append("ERROR old\n");
        await log.RunAsync();
        log.Append("ERROR 1\n");
        log.Move("app.log", "app.log.1");
        log.Append("");
        await ChildProcess.RunAsync("gzip", "--keep", log.Files.PathOf("app.log.1"));
        await log.RunAsync();
        File.Delete(log.Files.PathOf("app.log.1"));
        await log.RunAsync();
        Assert.Equal(1, log.Count);
        await ChildProcess.RunAsync("gunzip", log.Files.PathOf("app.log.1.gz"));
        await log.RunAsync();
        Assert.Equal(1, log.Count);
    }

    [Fact]
    public async Task Truncation_is_seen_after_the_file_has_grown_again_and_is_told()
    {
        using var log = new WatchedLog("app.log", "--match", "^ERROR");
        log.Append($"{Header}one\n");
        await log.RunAsync();
        log.Files.Write("app.log", $"{Header}ERROR 1\nmore\n");
        await log.RunAsync();

        // As a writer that does not append leaves it.
        log.Files.Write("app.log", [.. new byte[200_000], .. "ERROR 2\n"u8]);
        await log.RunAsync();
        Assert.Equal(["ERROR 1", "ERROR 2"], log.Matches);
        Assert.Equal(2, log.Losses.Length);
        Assert.All(log.Losses, loss => Assert.Matches("^info .* was truncated", loss));
    }

    [Theory]
    [InlineData("app.log.1.xz", "only gzip and zstd")]
    [InlineData("app.log.1.gz", "were not read")]
    [InlineData("app.log.1.zst", "were not read")]
    public async Task An_archive_that_cannot_be_read_is_one_warning(string name, string cause)
    {
        using var log = new WatchedLog("app.log", "--match", "ERROR");
        log.Append("");
        await log.RunAsync();
        log.Files.Write(name, Encoding.UTF8.GetBytes("not compressed at all"));
        await log.RunAsync();
        Assert.Matches($"^warning .*{cause}", Assert.Single(log.Losses));
        await log.RunAsync();
        Assert.Equal(("ok", 1), (log.Health, log.Last.Elements().Count()));
    }

    [Fact]
    public async Task A_folder_that_goes_and_returns_repeats_nothing()
    {
        using var log = new WatchedLog("logs/*.log", "--match", "ERROR");
        log.Files.Write("logs/a.log", "ERROR old\n");
        await log.RunAsync();
        Directory.Move(log.Files.PathOf("logs"), log.Files.PathOf("away"));
        await log.RunAsync();
        Assert.StartsWith("unknown no file matches", log.Health);
        Directory.Move(log.Files.PathOf("away"), log.Files.PathOf("logs"));
        log.Append("ERROR new\n", "logs/a.log");
        await log.RunAsync();
        Assert.Equal([$"{log.Files.PathOf("logs/a.log")}: ERROR new"], log.Matches);
    }

    private static async Task LogrotateAsync(WatchedLog log, string way)
    {
        var config =
            log.Files.Write("rotate.conf", $"{log.Files.PathOf("app.log")} {{\nrotate 4\n{way.Replace(';', '\n')}\n}}\n");
        var run = await ChildProcess.RunAsync(
            Prerequisite.Tool("logrotate", "logrotate"), "--force", "--state", log.Files.PathOf("rotate.state"), config);
        Assert.True(run.ExitCode == 0, run.Errors);
    }
}
