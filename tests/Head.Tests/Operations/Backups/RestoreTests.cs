using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Argus.Head.Operations.Backups;
using Argus.Head.Platform.Storage;
using static Argus.Head.Tests.HeadCommand;

namespace Argus.Head.Tests.Operations.Backups;

public sealed class RestoreTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string Backup => _folder.PathOf("backup.zip");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_restore_that_is_killed_after_any_move_is_finished_by_the_next_command()
    {
        await SucceedAsync("backup", Backup, "--data", (await FolderAsync("new")).Path);
        for (var (done, all) = (0, 1); done <= all; done++)
        {
            var data = await FolderAsync($"old{done}");
            var (plan, _, held) = BackupRestorer.Prepare(Backup, data, data.ConfigFile, replace: true, TimeProvider.System);
            all = plan.Steps().Count();
            plan.Steps().Take(done).ToList().ForEach(step => step());
            held.Dispose();

            var told = await SucceedAsync("token", "list", "--data", data.Path);

            Assert.StartsWith("new\t", told);
            Assert.Contains("had been interrupted, and is now finished", told);
            Assert.Equal("<argus-config><!--new--></argus-config>", File.ReadAllText(data.ConfigFile));
            Assert.Contains($"old{done}", File.ReadAllText(data.PathOf(plan.Aside + "/config/argus-config.xml")));
            Assert.StartsWith($"old{done}\t", await SucceedAsync("token", "list", "--data", data.PathOf(plan.Aside + "/data")));
            Assert.Empty(Directory.GetDirectories(data.Path, ".restore-*"));
        }
    }

    [Fact]
    public async Task A_restore_that_the_first_release_left_half_done_is_refused_until_it_is_run_again()
    {
        await SucceedAsync("backup", Backup, "--data", (await FolderAsync("new")).Path);
        _folder.Write("data/.restore-1/data/argus.db", "waiting");
        _folder.Write("data/replaced-20260101T000000000Z/data/argus.db", "set aside");
        var data = _folder.PathOf("data");

        Assert.Matches("a restore was interrupted, .* run argus-head restore FILE --force again", await FailToServeAsync(data));

        await SucceedAsync("restore", Backup, "--force", "--data", data);
        Assert.StartsWith("new\t", await SucceedAsync("token", "list", "--data", data));
        Assert.Empty(Directory.GetDirectories(data, ".restore-*"));
    }

    [Fact]
    public async Task A_flipped_bit_anywhere_in_a_backup_is_named_or_harmless()
    {
        var source = await FolderAsync("new");
        await SucceedAsync("backup", Backup, "--data", source.Path);
        var whole = File.ReadAllBytes(Backup);

        // Every byte of the manifest and the list of entries, which are at the end.
        Assert.All(Enumerable.Range(0, whole.Length).Where(at => at < 50 || at % 97 == 0 || at > whole.Length - 500), at =>
        {
            File.WriteAllBytes(Backup, FileDamage.Flipped(whole, at));
            try
            {
                Assert.Equal(2, BackupArchive.Verify(Backup, CancellationToken.None).Files.Count);
            }
            catch (InvalidDataException error)
            {
                Assert.Matches($@"^{Backup} is damaged \(.*\); use another backup$", error.Message);
            }
        });
    }

    /// <param name="isSummed">
    /// Whether the manifest agrees, as when the first release backed up flows that were damaged already.
    /// </param>
    [Theory]
    [InlineData("format", "empty", true)]
    [InlineData("flows.duckdb", "half", true)]
    [InlineData("flows.duckdb", "middle bit", false)]
    public async Task A_sound_database_is_restored_without_damaged_flows(string name, string harm, bool isSummed)
    {
        File.Copy(Checkout.PathOf("tests/EndToEnd.Tests/Stored/0.1.0/data-backup.zip"), Backup);
        var (entry, copy, data) = ("data/flow-store/" + name, _folder.PathOf("copy"), _folder.PathOf("data"));
        using (var zip = ZipFile.Open(Backup, ZipArchiveMode.Update))
        {
            Change(entry, () => FileDamage.Do(harm, copy));
            var sum = Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(copy)));
            Change("manifest.json", () =>
            {
                var manifest = JsonNode.Parse(File.ReadAllText(copy))!;
                manifest["files"]![entry] = isSummed ? sum : (string?)manifest["files"]![entry];
                File.WriteAllText(copy, manifest.ToJsonString());
            });

            void Change(string changed, Action change)
            {
                zip.GetEntry(changed)!.ExtractToFile(copy, overwrite: true);
                change();
                zip.GetEntry(changed)!.Delete();
                zip.CreateEntryFromFile(copy, changed);
            }
        }

        var told = await SucceedAsync("restore", Backup, "--data", data);

        Assert.Contains($"restored without the flows, because {entry} in the backup is damaged", told);
        Assert.Contains("stored\t", await SucceedAsync("token", "list", "--data", data));
        Assert.False(Directory.Exists(Path.Join(data, "flow-store")));
    }

    private async Task<DataFolder> FolderAsync(string name)
    {
        _folder.Write(name + "/argus-config.xml", $"<argus-config><!--{name}--></argus-config>");
        await SucceedAsync("token", "add", name, "--role", "admin", "--data", _folder.PathOf(name));
        return new(_folder.PathOf(name));
    }
}
