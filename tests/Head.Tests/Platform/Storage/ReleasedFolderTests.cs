using System.IO.Compression;
using System.Net;
using System.Text.Json.Nodes;

namespace Argus.Head.Tests.Platform.Storage;

/// <summary>
/// The programs of release 0.1.0 wrote these files, and none may be written again. data.zip is the folder of a Head
/// that was killed, with the example plug-in as compiled then. data-backup.zip is its backup, data.json what it answered,
/// and spool.zip an Eye's spool.
/// </summary>
public sealed class ReleasedFolderTests : IAsyncDisposable
{
    private static readonly JsonNode Released = JsonNode.Parse(File.ReadAllText(Stored("data.json")))!;

    private readonly TestHead _head = new();

    public ValueTask DisposeAsync() => _head.DisposeAsync();

    [Theory]
    [InlineData("data.zip")]
    [InlineData("data-backup.zip")]
    public async Task It_answers_as_it_did(string file)
    {
        await StartAsync(file);

        foreach (var (path, answer) in Released["answers"]!.AsObject())
        {
            AssertHolds(answer, await _head.GetJsonAsync(path), path);
        }

        Assert.Contains("via poller", await _head.GetTextAsync("/host/db"));
        await _head.SignInAsync(client: _head.NewClient());
    }

    [Theory]
    [InlineData("data.zip")]
    [InlineData("data-backup.zip")]
    public async Task The_waiting_notice_is_sent_and_the_plug_in_goes_on_with_its_alert(string file)
    {
        _head.Folder.Write("pager-is-on", "");
        _head.Folder.Write("paged", "");
        _head.Folder.Write("flags/1.txt", "");
        await StartAsync(file);
        await PagedAsync("raised not-mounted web");

        await PostAsync("/");
        AssertHolds(Released["answers"]!["/api/v1/alerts?state=firing"], await _head.GetJsonAsync("/api/v1/alerts?state=firing"),
            "alerts");

        await PostAsync("/backup");
        await PagedAsync("raised not-mounted web", "cleared not-mounted web");
        await Eventually.True(() => !File.Exists(_head.Folder.PathOf("flags/1.txt")), "the plug-in's action");
    }

    [Fact]
    public async Task The_spool_is_delivered()
    {
        using var eye = new TempFolder();
        var spool = eye.PathOf("spool");
        ZipFile.ExtractToDirectory(Stored("spool.zip"), spool);
        await StartAsync("data.zip");
        var probes = eye.Write("probes", "flows --listen 127.0.0.1:0 --store");

        using var process = new ChildProcess(
            Checkout.Eye,
            ["-u", $"{_head.Client.BaseAddress}", "-c", probes, "--name", "now", "--spool", spool, "--every", "600"],
            new() { ["ARGUS_TOKEN"] = (string?)Released["token"] });
        await Eventually.True(
            () => process.HasExited || Directory.GetFiles(spool, "0*", SearchOption.AllDirectories).Length == 0, "the spool");

        Assert.False(process.HasExited || process.Errors.Contains("damaged"), process.Errors);
        Assert.Contains("flows.bytes", await _head.GetTextAsync("/api/v1/hosts/spooled/datasources"));
        var flows = (await _head.GetJsonAsync("/api/v1/flows/top?by=src"))["rows"]!.AsArray();
        Assert.Equal([8000, 7000, 2000, 1000], flows.Select(row => (int)row!["bytes"]!));
    }

    private static string Stored(string name) => Checkout.PathOf("tests/EndToEnd.Tests/Stored/0.1.0/" + name);

    /// <summary>A later version may add members to an object, and nothing else.</summary>
    private static void AssertHolds(JsonNode? expected, JsonNode? actual, string place)
    {
        if (expected is JsonObject members && actual is JsonObject)
        {
            members.ToList().ForEach(member => AssertHolds(member.Value, actual[member.Key], $"{place} {member.Key}"));
        }
        else if (expected is JsonArray items && actual is JsonArray found && items.Count == found.Count)
        {
            items.Index().ToList().ForEach(each => AssertHolds(each.Item, found[each.Index], $"{place} [{each.Index}]"));
        }
        else
        {
            Assert.True(JsonNode.DeepEquals(expected, actual),
                $"{place} was {expected?.ToJsonString()}, and is {actual?.ToJsonString()}");
        }
    }

    private async Task StartAsync(string file)
    {
        Prerequisite.Linux();
        if (file == "data.zip")
        {
            ZipFile.ExtractToDirectory(Stored(file), _head.Folder.Path, overwriteFiles: true);
        }
        else
        {
            await HeadCommand.SucceedAsync("restore", Stored(file), "--data", _head.Folder.Path);

            // A backup holds no programs.
            using var folder = ZipFile.OpenRead(Stored("data.zip"));
            Directory.CreateDirectory(_head.Folder.PathOf("commands"));
            folder.GetEntry("commands/page")!.ExtractToFile(_head.Folder.PathOf("commands/page"));
        }

        _head.Time.SetUtcNow(DateTimeOffset.FromUnixTimeSeconds((long)Released["written"]!));
        await _head.RestartAsync();
        _head.Client.DefaultRequestHeaders.Authorization = new("Bearer", (string?)Released["token"]);
    }

    private async Task PostAsync(string mount)
    {
        _head.Time.Advance(TimeSpan.FromSeconds(10));
        var eye = _head.NewClient();
        eye.DefaultRequestHeaders.Authorization = new("Bearer", (string?)Released["eyeToken"]);
        using var answer = await eye.PostAsync("/store", new StringContent($"""
            <arg:report xmlns:arg="urn:argus:report:1" host="web" tags="prod" boot="web-1" heartbeat="600"
                        time="{_head.Time.GetUtcNow():O}">
              <arg:probe name="disk"><filesystem mount="{mount}"><used-percent>5</used-percent></filesystem></arg:probe>
              <arg:probe name="queue"><n arg:datasource="n">253</n></arg:probe>
            </arg:report>
            """));
        Assert.Equal(HttpStatusCode.OK, answer.StatusCode);
    }

    private async Task PagedAsync(params string[] lines)
    {
        var paged = _head.Folder.PathOf("paged");
        await Eventually.True(() => File.ReadAllLines(paged).Length >= lines.Length, "the pager");
        Assert.Equal(lines, File.ReadAllLines(paged));
    }
}
