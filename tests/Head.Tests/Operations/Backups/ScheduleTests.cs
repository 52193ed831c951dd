using Argus.Head.Operations.Backups;
using Argus.Head.Tests.Flows.Intake;
using static Argus.Head.Tests.HeadCommand;

namespace Argus.Head.Tests.Operations.Backups;

public class ScheduleTests
{
    private const string Hourly = "<backup><path>backups</path><every>1h</every><keep>1</keep></backup>";

    [Theory]
    [InlineData("format", "empty")]
    [InlineData("flows.duckdb", "half")]
    [InlineData("flows.duckdb", "first bit")]
    [InlineData("flows.duckdb", "empty")]
    [InlineData("flows.duckdb", "gone")]
    public async Task Damaged_flows_fail_the_backup_which_keeps_the_database_and_the_last_whole_one(string name, string harm)
    {
        await using var head = await TestHead.StartAsync();
        Assert.Equal("200", await head.Client.PostBatchAsync(Batches.Of(Batches.Flow())));
        head.Reload(Hourly);
        Assert.Null(Check(head).Failure);
        await head.StoreAsync("<report host='later'/>");
        await head.StopAsync();
        var damaged = head.Folder.PathOf("flow-store/" + name);
        FileDamage.Do(harm, damaged);

        await head.RestartAsync(TimeSpan.FromHours(1));
        Assert.Matches(
            $"has the database, but lacks the flows, because {damaged} is (missing or )?damaged; ", Check(head).Failure);
        await head.RestartAsync(TimeSpan.FromHours(1));
        var failed = Check(head);
        await head.RestartAsync(TimeSpan.FromMinutes(1));

        Assert.Equal(failed, head.Get<BackupSchedule>().Last);
        Assert.Equal(failed, Check(head));
        Assert.Contains("argus_backup_ok 0\n", await head.GetTextAsync("/metrics"));
        Assert.Equal(["argus-20260105T000000Z.zip", "argus-20260105T020000Z-incomplete.zip"], Files(head));
        await using var restored = new TestHead();
        var told = await SucceedAsync("restore", head.Folder.PathOf("backups/" + Files(head)[1]), "--data", restored.Folder.Path);
        Assert.Contains("was restored without the flows", told);
        await restored.RestartAsync();
        Assert.Contains("later", await restored.GetTextAsync("/api/v1/hosts"));
    }

    [Fact]
    public async Task A_failure_outlasts_a_restart_and_ends_with_a_whole_backup_or_with_the_schedule()
    {
        await using var head = await TestHead.StartAsync();
        var obstacle = head.Folder.Write("backups", "");
        head.Reload(Hourly);
        Assert.NotNull(Check(head).Failure);

        await head.RestartAsync();
        Assert.NotNull(head.Get<BackupSchedule>().Last?.Failure);

        head.Reload("");
        head.Get<BackupSchedule>().Check();
        Assert.Null(head.Get<BackupSchedule>().Last);

        File.Delete(obstacle);
        head.Reload(Hourly);
        Assert.Null(Check(head).Failure);
        await head.RestartAsync();
        Assert.Equal(new(TestHead.Start, null), head.Get<BackupSchedule>().Last);
    }

    [Theory]
    [InlineData("half")]
    [InlineData("middle bits")]
    [InlineData("gone")]
    public async Task A_newest_backup_that_cannot_be_restored_is_not_counted_on(string harm)
    {
        await using var head = await TestHead.StartAsync(Hourly);
        Check(head);
        await head.StopAsync();
        FileDamage.Do(harm, head.Folder.PathOf("backups/argus-20260105T000000Z.zip"));
        head.Folder.Write($"backups/argus-20260105T000001Z.zip.{Guid.NewGuid():N}.partial/argus.db", "left by a kill");

        await head.RestartAsync(TimeSpan.FromMinutes(1));

        Assert.Null(Check(head).Failure);
        Assert.Equal(["argus-20260105T000100Z.zip"], Files(head));
    }

    [Fact]
    public async Task Backups_go_on_after_the_clock_is_set_back()
    {
        await using var head = await TestHead.StartAsync(Hourly);
        Check(head);

        head.StepClock(TimeSpan.FromDays(-1));
        head.Time.Advance(TimeSpan.FromHours(1));

        Assert.Null(Check(head).Failure);
        Assert.Equal(["argus-20260104T010000Z.zip"], Files(head));
    }

    [Fact]
    public async Task A_backup_that_is_stopped_leaves_nothing()
    {
        await using var head = await TestHead.StartAsync();
        var file = Path.Join(Directory.CreateDirectory(head.Folder.PathOf("backups")).FullName, "mine.zip");

        Assert.Throws<OperationCanceledException>(
            () => BackupWriter.Write(new(head.Folder.Path), head.ConfigFile, file, file, new(true)));

        Assert.Empty(Files(head));
    }

    private static BackupOutcome Check(TestHead head)
    {
        head.Get<BackupSchedule>().Check();
        return head.Get<BackupSchedule>().Last!;
    }

    private static List<string?> Files(TestHead head) =>
        [.. Directory.GetFileSystemEntries(head.Folder.PathOf("backups")).Select(Path.GetFileName).Order()];
}
