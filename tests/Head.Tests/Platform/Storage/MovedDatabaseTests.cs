using System.Net;
using Argus.Head.Operations.Backups;
using Argus.Head.Operations.OwnEye;
using Argus.Head.Platform.Storage;
using Argus.Head.Platform.Storage.Sqlite;
using Argus.Head.Platform.Storage.Tables;

namespace Argus.Head.Tests.Platform.Storage;

public sealed class MovedDatabaseTests : IDisposable
{
    private const string Moved = "was deleted, moved or replaced";

    private readonly TempFolder _folder = new();

    public MovedDatabaseTests() => Assert.SkipUnless(OperatingSystem.IsLinux(), "only Linux has statx");

    private DataFolder Data => new(_folder.PathOf("data"));

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("argus.db")]
    [InlineData("argus.db-wal")]
    [InlineData("argus.db-shm")]
    public async Task Reports_and_backups_fail_once_a_file_is_deleted(string name)
    {
        await using var head = await TestHead.StartAsync();
        var file = head.Folder.PathOf(name);
        File.Delete(file);

        using var health = await head.Client.GetAsync("/healthz");
        using var stored = await head.Client.PostAsync("/store", new StringContent("<report host='a'/>"));
        head.Reload($"<backup><path>{_folder.PathOf("backups")}</path></backup>");
        head.Get<BackupSchedule>().Check();

        Assert.Equal(HttpStatusCode.ServiceUnavailable, health.StatusCode);
        Assert.Equal(HttpStatusCode.ServiceUnavailable, stored.StatusCode);
        Assert.Contains($"{file} {Moved}", head.Get<BackupSchedule>().Last!.Failure);
        Assert.Contains($"{file} {Moved}", await head.GetTextAsync("/status"));
        Assert.Contains(head.Log, line => line.Contains($"cannot be written: {file} {Moved}", StringComparison.Ordinal));
    }

    [Fact]
    public async Task An_idle_Head_notices()
    {
        await using var head = await TestHead.StartAsync();
        File.Delete(head.Folder.PathOf("argus.db"));

        await head.Get<StoreOutage>().FollowAsync(CancellationToken.None);

        Assert.Contains(Moved, head.Get<Database>().RecentWriteFailure!.Cause);
    }

    [Fact]
    public async Task A_folder_that_is_moved_back_is_written_again()
    {
        using var database = Database.Open(Data, isServing: true);
        Directory.Move(Data.Path, _folder.PathOf("away"));
        await Assert.ThrowsAsync<DatabaseException>(() => AddAsync(database, "refused"));

        Directory.Move(_folder.PathOf("away"), Data.Path);
        await AddAsync(database, "taken");

        Assert.Null(database.WriteFailure);
        Assert.Equal(["taken"], Hosts(database));
    }

    [Fact]
    public void A_read_makes_no_empty_database_in_the_place_of_the_moved_one()
    {
        using var database = Database.Open(Data, isServing: true);
        File.Move(Data.DatabaseFile, _folder.PathOf("away.db"));

        Assert.Throws<DatabaseException>(() => Hosts(database));

        Assert.False(File.Exists(Data.DatabaseFile));
    }

    [Fact]
    public async Task An_older_copy_is_not_mixed_with_the_log_of_the_file_that_it_replaced()
    {
        Database.Open(Data).Dispose();
        File.Copy(Data.DatabaseFile, _folder.PathOf("older.db"));
        using (var database = Database.Open(Data, isServing: true))
        {
            await AddAsync(database, "newer");
            File.Move(_folder.PathOf("older.db"), Data.DatabaseFile, overwrite: true);
            await Assert.ThrowsAsync<DatabaseException>(() => AddAsync(database, "refused"));
        }

        using var next = Database.Open(Data, isServing: true);
        Assert.Empty(Hosts(next));
    }

    [Fact]
    public async Task A_restart_saves_what_a_deleted_log_held()
    {
        using (var database = Database.Open(Data, isServing: true))
        {
            await AddAsync(database, "kept");
            File.Delete(Data.DatabaseFile + "-wal");
            File.Delete(Data.DatabaseFile + "-shm");
        }

        using var next = Database.Open(Data, isServing: true);
        Assert.Equal(["kept"], Hosts(next));
        Assert.Null(next.LostLog);
    }

    private static Task AddAsync(Database database, string host) =>
        database.WriteAsync(transaction => transaction.Execute($"INSERT INTO Hosts (Name) VALUES ('{host}')"));

    private static List<string> Hosts(Database database) =>
        database.Query(context => context.Set<HostRow>().Select(host => host.Name).ToList());
}
