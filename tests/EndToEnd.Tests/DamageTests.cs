using System.IO.Compression;

namespace Argus.EndToEnd.Tests;

public sealed class DamageTests : IDisposable
{
    private const string Fill = "cat /dev/zero > \"$0/ballast\" 2> /dev/null";
    private const string Serve = "\"$1\" --data \"$0/data\" --no-eye --urls http://127.0.0.1:0";
    private const string AddToken = "\"$1\" token add mine --role admin --data \"$0/data\"";

    private readonly TempFolder _folder = new();

    private string Disk => _folder.PathOf("disk");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData($"{Fill}; exec {Serve}")]
    [InlineData($"{AddToken}; {Fill}; exec {Serve}")]
    [InlineData($"{Fill}; exec {AddToken}")]
    public async Task A_full_disk_at_the_start_is_named(string script)
    {
        var run = await OnSmallDiskAsync(script);

        Assert.Equal(1, run.ExitCode);
        Assert.Contains($"the disk that holds {Disk}/data (mounted on {Disk}) is full; make room on it", run.Errors);
    }

    [Fact]
    public async Task A_backup_or_restore_without_room_says_so_before_it_fills_the_disk()
    {
        var (data, backup) = (_folder.PathOf("data"), _folder.PathOf("backup.zip"));
        await ChildProcess.RunAsync(Checkout.Head, "token", "add", "mine", "--role", "admin", "--data", data);
        DatabaseProbe.Scalar(data, "CREATE TABLE Ballast AS SELECT zeroblob(3000000)");
        await ChildProcess.RunAsync(Checkout.Head, "backup", backup, "--data", data);

        var run = await OnSmallDiskAsync(
            $"\"$1\" backup \"$0/b.zip\" --data '{data}'; \"$1\" restore '{backup}' --data \"$0\"; ls -A \"$0\"");

        Assert.Matches(
            $@"^(argus-head: .*\(mounted on {Disk}\) is too full: this needs .*, and it has .* free\n){{2}}$", run.Errors);
        Assert.Equal("head.lock\n", run.Output);
    }

    [Fact]
    public async Task An_upgrade_without_room_says_so_and_leaves_the_database_as_it_is()
    {
        ZipFile.ExtractToDirectory(Checkout.PathOf("tests/EndToEnd.Tests/Stored/0.1.0/backup.zip"), _folder.PathOf("old"));
        var old = _folder.PathOf("old/data/argus.db");

        var run = await OnSmallDiskAsync(
            $"mkdir \"$0/data\"; cp '{old}' \"$0/data\"; head -c 1700000 /dev/zero > \"$0/ballast\"; "
            + $"{Serve}; echo $?; cmp '{old}' \"$0/data/argus.db\" && echo same");

        Assert.Matches("cannot be upgraded, and is left as it is: .* is too full: this needs .*, and it has .* free", run.Errors);
        Assert.Equal("1\nsame\n", run.Output);
    }

    [Fact]
    public async Task A_start_clears_away_what_a_killed_restore_had_unpacked()
    {
        var data = _folder.PathOf("data");
        await ChildProcess.RunAsync(Checkout.Head, "token", "add", "mine", "--role", "admin", "--data", data);
        _folder.Write("data/.restore-1/data/argus.db", "half");

        using var head = await HeadProcess.StartAsync(data, "--no-eye");

        Assert.Empty(Directory.GetDirectories(data, ".restore-*"));
        Assert.Equal(0, (await head.Process.StopAsync()).ExitCode);
    }

    /// <summary>The script's $0 is a file system of 2 MiB that only it sees, and $1 is the Head.</summary>
    private async Task<ProcessResult> OnSmallDiskAsync(string script)
    {
        Prerequisite.Linux();
        var unshare = Prerequisite.Tool("unshare", "util-linux");
        Directory.CreateDirectory(Disk);
        Task<ProcessResult> RunAsync(string commands) => ChildProcess.RunAsync(
            unshare, "-rm", "sh", "-c", $"mount -t tmpfs -o size=2m small \"$0\" || exit; {commands}", Disk, Checkout.Head);

        Assert.SkipUnless((await RunAsync("true")).ExitCode == 0, "needs user namespaces in which a tmpfs can be mounted");
        return await RunAsync(script);
    }
}
