using Argus.Head.Platform.Storage;
using Argus.Head.Platform.Storage.Sqlite;
using Argus.Head.Platform.Storage.Tables;
using static Argus.Head.Tests.HeadCommand;

namespace Argus.Head.Tests.Platform.Storage;

public sealed class DamagedDatabaseTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private DataFolder Data => new(_folder.PathOf("data"));

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("gone", "is missing")]
    [InlineData("empty", "is damaged (it is empty)")]
    [InlineData("stub", "is damaged (it is cut short)")]
    [InlineData("half", "is damaged")]
    [InlineData("end", "is damaged (it is cut short)")]
    [InlineData("first bit", "is damaged (it does not begin as a database does)")]
    public async Task Every_command_names_the_file_and_the_cure_and_the_cure_works(string harm, string state)
    {
        var backup = _folder.PathOf("backup.zip");
        await SucceedAsync("token", "add", "mine", "--role", "admin", "--data", Data.Path);
        await SucceedAsync("backup", backup, "--data", Data.Path);
        FileDamage.Do(harm, Data.DatabaseFile);
        var before = Content();

        string[] causes =
        [
            await FailToServeAsync(Data.Path),
            await FailAsync("token", "add", "new", "--role", "admin", "--data", Data.Path),
            await FailAsync("user", "list", "--data", Data.Path),
            await FailAsync("backup", _folder.PathOf("second.zip"), "--data", Data.Path),
        ];

        Assert.All(causes, cause => Assert.Contains($"{Data.DatabaseFile} {state}", cause));
        Assert.All(causes, cause => Assert.Contains("argus-head restore FILE --force", cause));
        Assert.Equal(before, Content());
        await SucceedAsync("restore", backup, "--force", "--data", Data.Path);
        Assert.StartsWith("mine\t", await SucceedAsync("token", "list", "--data", Data.Path));

        byte[]? Content() => File.Exists(Data.DatabaseFile) ? File.ReadAllBytes(Data.DatabaseFile) : null;
    }

    [Theory]
    [InlineData("keys/key.xml")]
    [InlineData("argus.db-wal")]
    [InlineData("replaced-20260101T000000000Z/data/argus.db")]
    public async Task A_folder_of_the_first_release_does_not_pass_for_new_without_its_database(string left)
    {
        _folder.Write("data/" + left, "x");

        Assert.Contains($"{Data.DatabaseFile} is missing, though {left.Split('/')[0]} shows", await FailToServeAsync(Data.Path));
    }

    [Fact]
    public async Task A_kill_while_the_database_is_made_leaves_a_new_folder()
    {
        _folder.Write("data/new.db", "half");
        _folder.Write("data/argus-config.xml", "<argus-config/>");

        await SucceedAsync("token", "add", "mine", "--role", "admin", "--data", Data.Path);

        Assert.False(File.Exists(Data.PathOf("new.db")));
    }

    [Theory]
    [InlineData("gone")]
    [InlineData("half")]
    [InlineData("first bit")]
    [InlineData("middle bit")]
    public async Task Commits_lost_from_the_log_of_a_killed_Head_are_not_passed_over(string harm)
    {
        await KillAfterCommitsAsync(20);
        var log = Data.DatabaseFile + "-wal";
        FileDamage.Do(harm, log);

        var cause = await FailToServeAsync(Data.Path);

        Assert.Contains($"{log} is damaged (some of the latest commits", cause);
        using (var file = File.OpenWrite(log))
        {
            file.SetLength(long.Parse(
                System.Text.RegularExpressions.Regex.Match(cause, @"cut that file to (\d+) bytes").Groups[1].Value, null));
        }

        File.Delete(Data.DatabaseFile + "-shm");
        Assert.InRange(CountHosts(), 0, 19);
    }

    [Fact]
    public async Task A_commit_torn_by_a_power_cut_is_no_damage()
    {
        await KillAfterCommitsAsync(20);
        File.Delete(Data.DatabaseFile + "-shm");
        FileDamage.Do("end", Data.DatabaseFile + "-wal");

        Assert.Equal(19, CountHosts());
    }

    [Fact]
    public async Task Damage_in_a_part_that_is_seldom_read_is_found_after_the_start_and_fails_a_backup()
    {
        await using var head = await TestHead.StartAsync();
        var file = head.Get<DataFolder>().DatabaseFile;
        var page = head.Get<Database>().Read(sql =>
        {
            using var row = sql.Prepare("SELECT rootpage FROM sqlite_schema WHERE name = 'Audit'");
            return row.Step() ? row.Integer(0) : 0;
        });
        await head.StopAsync();
        File.WriteAllBytes(file, FileDamage.Flipped(File.ReadAllBytes(file), (int)(page - 1) * 4096));

        Assert.Contains(
            $"{file} is damaged", await FailAsync("backup", _folder.PathOf("backup.zip"), "--data", head.Folder.Path));
        await head.RestartAsync();

        await Eventually.True(
            () => head.Log.Any(line => line.StartsWith($"Critical: {file} is damaged", StringComparison.Ordinal)), "the check");
        Assert.Contains("argus-head restore", head.Get<Database>().Damage!.Cause);
    }

    [Theory]
    [InlineData("Series")]
    [InlineData("Outbox")]
    public async Task The_status_still_answers_and_names_the_damage(string table)
    {
        await using var head = await TestHead.StartAsync();
        var file = head.Get<DataFolder>().DatabaseFile;
        var pages = head.Get<Database>().Read(sql =>
        {
            using var row = sql.Prepare($"SELECT rootpage FROM sqlite_schema WHERE tbl_name = '{table}' AND rootpage > 0");
            List<int> roots = [];
            while (row.Step())
            {
                roots.Add((int)row.Integer(0));
            }

            return roots;
        });
        await head.StopAsync();
        var bytes = File.ReadAllBytes(file);
        pages.ForEach(page => bytes.AsSpan((page - 1) * 4096, 4096).Fill(0xAA));
        File.WriteAllBytes(file, bytes);
        await head.RestartAsync();
        await Eventually.True(() => head.Get<Database>().Damage is not null, "the check");

        var status = await head.GetJsonAsync("/api/v1/status");

        Assert.Contains($"{file} is damaged", (string?)status["database"]!["damage"]);
        Assert.Equal(table == "Series" ? 0 : null, (int?)status["queues"]!["notices"]);
        Assert.Contains($"{file} is damaged", await head.GetTextAsync("/status"));
        Assert.Contains($"{file} is damaged", await head.GetTextAsync("/"));
        Assert.Contains("argus_database_damaged 1\n", await head.GetTextAsync("/metrics"));
        Assert.StartsWith("degraded: ", await head.GetTextAsync("/healthz"));
    }

    [Fact]
    public async Task A_log_that_grew_beside_a_long_read_shrinks_again()
    {
        using var database = Database.Open(Data);
        await database.WriteAsync(transaction => transaction.Execute("CREATE TABLE Ballast AS SELECT zeroblob(70000000)"));
        var grown = new FileInfo(Data.DatabaseFile + "-wal").Length;

        await database.WriteAsync(transaction => transaction.Execute("INSERT INTO Hosts (Name) VALUES ('a')"));

        Assert.InRange(new FileInfo(Data.DatabaseFile + "-wal").Length, 0, Math.Min(grown - 1, 64 << 20));
    }

    private async Task KillAfterCommitsAsync(int count)
    {
        var live = new DataFolder(_folder.PathOf("live"));
        using var database = Database.Open(live);
        foreach (var number in Enumerable.Range(0, count))
        {
            await database.WriteAsync(transaction => transaction.Execute($"INSERT INTO Hosts (Name) VALUES ('h{number}')"));
        }

        Data.Create();
        Array.ForEach(Directory.GetFiles(live.Path, "argus.db*"), file => File.Copy(file, Data.PathOf(Path.GetFileName(file))));
    }

    private int CountHosts()
    {
        using var database = Database.Open(Data);
        return database.Query(context => context.Set<HostRow>().Count());
    }
}
