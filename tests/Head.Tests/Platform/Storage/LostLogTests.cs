using Argus.Head.Operations.OwnEye;
using Argus.Head.Platform.Storage;
using static Argus.Head.Tests.HeadCommand;

namespace Argus.Head.Tests.Platform.Storage;

public sealed class LostLogTests : IDisposable
{
    private const string Warning = "did not stop cleanly";

    private readonly TempFolder _folder = new();

    private DataFolder Data => new(_folder.PathOf("data"));

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_database_without_the_log_of_its_last_run_is_named_at_one_start()
    {
        await using var head = new TestHead();
        Kill(new(head.Folder.Path), "argus.db");

        await head.RestartAsync();
        await head.Get<SelfMonitor>().RunAsync();

        Assert.Contains(head.Log, line => line.Contains(Warning, StringComparison.Ordinal));
        Assert.Contains(Warning, await head.GetTextAsync("/status"));
        Assert.Contains(Warning, await head.GetTextAsync("/api/v1/alerts"));
        await head.RestartAsync();
        Assert.DoesNotContain(Warning, await head.GetTextAsync("/status"));
    }

    [Theory]
    [InlineData("argus.db", true)]
    [InlineData("argus.db*", false)]
    public async Task Commands_after_a_kill_neither_hide_a_loss_nor_feign_one(string kept, bool isLost)
    {
        Kill(Data, kept);

        await SucceedAsync("backup", _folder.PathOf("first.zip"), "--data", Data.Path);
        await SucceedAsync("token", "add", "mine", "--role", "admin", "--data", Data.Path);
        Database.OpenToRead(Data).Dispose();
        await SucceedAsync("backup", _folder.PathOf("second.zip"), "--data", Data.Path);

        Assert.Equal(isLost, Warns());
    }

    [Fact]
    public async Task A_backup_of_a_running_Head_is_restored_without_a_warning()
    {
        using (Database.Open(Data, isServing: true))
        {
            await SucceedAsync("backup", _folder.PathOf("backup.zip"), "--data", Data.Path);
        }

        await SucceedAsync("restore", _folder.PathOf("backup.zip"), "--force", "--data", Data.Path);

        Assert.False(Warns());
    }

    private bool Warns()
    {
        using var database = Database.Open(Data, isServing: true);
        return database.LostLog is not null;
    }

    private void Kill(DataFolder target, string kept)
    {
        var live = new DataFolder(_folder.PathOf("live"));
        using var database = Database.Open(live, isServing: true);
        target.Create();
        Array.ForEach(Directory.GetFiles(live.Path, kept), file => File.Copy(file, target.PathOf(Path.GetFileName(file))));
    }
}
