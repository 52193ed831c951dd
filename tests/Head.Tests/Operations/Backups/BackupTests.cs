using System.IO.Compression;
using Argus.Head.Operations.Backups;
using Argus.Head.Platform.Configuration;
using Argus.Head.Platform.Storage;
using Argus.Head.Platform.Storage.Sqlite;

namespace Argus.Head.Tests.Operations.Backups;

public sealed class BackupTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public BackupTests() => Database.Open(Source).Dispose();

    private DataFolder Source => new(_folder.PathOf("source"));

    private string Target => _folder.PathOf("target");

    private string Backup => _folder.PathOf("backup.zip");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task All_that_the_Head_keeps_comes_back()
    {
        string[] files = ["argus-config.xml", "config-history/1.xml", "custom.css", "keys/key.xml", "logs/triggers.log",
            "plugins/mine.dll", "styles/mine.xsl"];
        Array.ForEach(files, name => _folder.Write("source/" + name, name));
        Assert.Equal("", await RunAsync("backup", Backup, "--data", Source.Path));
        Assert.Contains("already exists", await RunAsync("backup", Backup, "--data", Source.Path));
        Assert.Equal("", await RunAsync("restore", Backup, "--data", Target));
        Assert.All(files, name => Assert.Equal(name, File.ReadAllText(Path.Join(Target, name))));
    }

    [Theory]
    [InlineData("argus.db")]
    [InlineData("argus.db-wal")]
    [InlineData("argus-config.xml")]
    public async Task A_file_in_the_way_is_moved_only_when_asked_and_never_lost(string name)
    {
        _folder.Write("source/argus-config.xml", "<argus-config/>");
        await RunAsync("backup", Backup, "--data", Source.Path);
        var mine = _folder.Write("target/" + name, "mine");
        Assert.Contains($"{mine} already exists", await RunAsync("restore", Backup, "--data", Target));
        Assert.Equal([name, "head.lock"], Directory.GetFileSystemEntries(Target).Select(Path.GetFileName).Order());
        Assert.Equal("mine", File.ReadAllText(mine));

        Assert.Equal("", await RunAsync("restore", Backup, "--data", Target, "--force"));
        var aside = Assert.Single(
            Directory.GetFiles(Assert.Single(Directory.GetDirectories(Target)), "*", SearchOption.AllDirectories));
        Assert.Equal("mine", File.ReadAllText(aside));
    }

    [Theory]
    [InlineData("data/argus.db", "other bytes", "data/argus.db in it is damaged")]
    [InlineData("data/argus.db", null, "it has no data/argus.db")]
    [InlineData("manifest.json", null, "it has no manifest.json")]
    [InlineData("manifest.json", "{", "cannot restore")]
    [InlineData("manifest.json", """{"format":2}""", "newer version")]
    [InlineData("manifest.json", """{"format":1,"files":{"data/../x":"","data/argus.db":""}}""", "no place in a backup")]
    [InlineData(null, null, "cannot restore")]
    public async Task A_damaged_backup_changes_nothing(string? entry, string? content, string cause)
    {
        await RunAsync("backup", Backup, "--data", Source.Path);
        if (entry is null)
        {
            File.WriteAllBytes(Backup, File.ReadAllBytes(Backup)[..^100]);
        }
        else
        {
            using var zip = ZipFile.Open(Backup, ZipArchiveMode.Update);
            zip.GetEntry(entry)!.Delete();
            if (content is not null)
            {
                zip.CreateEntryFromFile(_folder.Write("content", content), entry);
            }
        }

        var mine = _folder.Write("target/argus.db", "mine");
        Assert.Contains(cause, await RunAsync("restore", Backup, "--data", Target, "--force"));
        Assert.Equal("mine", File.ReadAllText(mine));
        Assert.Empty(Directory.GetDirectories(Target));
    }

    [Fact]
    public async Task A_newer_database_is_refused_by_name_and_left_untouched()
    {
        using (var database = Database.Open(Source))
        {
            await database.WriteAsync(transaction =>
                transaction.Execute("INSERT INTO __EFMigrationsHistory VALUES ('29990101000000_Future', '99')"));
        }

        var before = File.ReadAllBytes(Source.DatabaseFile);
        const string Cause = "newer version of Argus (schema 29990101000000_Future)";
        Assert.Contains(Cause, await RunAsync("--urls", "http://127.0.0.1:0", "--no-eye", "--data", Source.Path));
        Assert.Contains(Cause, await RunAsync("token", "add", "web", "--role", "eye", "--data", Source.Path));
        Assert.Equal("", await RunAsync("backup", Backup, "--data", Source.Path));
        Assert.Contains(Cause, await RunAsync("restore", Backup, "--data", Target));
        Assert.Equal(before, File.ReadAllBytes(Source.DatabaseFile));
    }

    [Fact]
    public async Task The_schedule_keeps_the_newest_across_restarts()
    {
        await using var head = await TestHead.StartAsync("<backup><path>backups</path><every>1h</every><keep>2</keep></backup>");
        head.Folder.Write("backups/mine.zip", "");
        Assert.Equal(["argus-20260105T000000Z.zip", "mine.zip"], Files());
        await head.RestartAsync(TimeSpan.FromMinutes(59));
        Assert.Equal(["argus-20260105T000000Z.zip", "mine.zip"], Files());

        head.Time.Advance(TimeSpan.FromMinutes(1));
        await Eventually.True(() => head.Get<BackupSchedule>().Last?.Time == head.Time.GetUtcNow(), "the timer");
        head.Time.Advance(TimeSpan.FromHours(1));
        Assert.Equal(["argus-20260105T010000Z.zip", "argus-20260105T020000Z.zip", "mine.zip"], Files());
        Assert.Contains("argus_backup_ok 1\n", await head.GetTextAsync("/metrics"));
        Assert.Equal("", await RunAsync("restore", head.Folder.PathOf("backups/argus-20260105T020000Z.zip"), "--data", Target));

        IEnumerable<string?> Files()
        {
            head.Get<BackupSchedule>().Check();
            return Directory.GetFileSystemEntries(head.Folder.PathOf("backups")).Select(Path.GetFileName).Order();
        }
    }

    [Fact]
    public async Task A_failed_backup_is_shown_and_tried_again()
    {
        await using var head = await TestHead.StartAsync();
        Assert.Contains("not scheduled", await head.GetTextAsync("/status"));
        var obstacle = head.Folder.Write("backups", "");
        head.Reload("<backup><path>backups</path></backup>");
        head.Get<BackupSchedule>().Check();
        Assert.Contains("scheduled backup</a> failed", await head.GetTextAsync("/status"));
        Assert.Contains("argus_backup_ok 0\n", await head.GetTextAsync("/metrics"));

        File.Delete(obstacle);
        head.Time.Advance(TimeSpan.FromMinutes(15));
        head.Get<BackupSchedule>().Check();
        Assert.Equal(new(head.Time.GetUtcNow(), null), head.Get<BackupSchedule>().Last);
    }

    [Fact]
    public async Task The_web_cannot_choose_the_folder()
    {
        await using var head = await TestHead.StartAsync();
        var edit = head.Get<RunningConfig>().TryEdit("<argus-config><backup><path>x</path></backup></argus-config>"u8.ToArray());
        Assert.Null(edit.Config);
        Assert.Contains("names a place", Assert.Single(edit.Problems).ToString());
    }

    private static async Task<string> RunAsync(params string[] arguments)
    {
        var run = await HeadCommand.RunAsync(arguments);
        Assert.Equal(run.Errors.Length == 0 ? 0 : 1, run.ExitCode);
        return run.Errors;
    }
}
