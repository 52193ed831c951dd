using System.Net;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Series;
using Argus.Head.Operations.OwnEye;
using Argus.Head.Platform.Access;
using Argus.Head.Platform.Storage;
using Argus.Head.Tests.Alerting.Alerts;
using Argus.Head.Tests.Site.Pages;
using Microsoft.Extensions.DependencyInjection;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Fleet.Series;

/// <summary>The hosts "h" and "other" have sent p.v and p.w for 30 minutes: 10 each are in blocks, chunks and the log.</summary>
public sealed class DamagedRowTests : IAsyncLifetime
{
    private const int Minutes = 30;
    private const string FirstOfHost = "Id = (1 << 32) + 1";

    private static readonly long Start = TestHead.Start.ToUnixTimeSeconds() - Minutes * 60;

    private readonly TestHead _head = new();

    private string Stored => _head.Folder.PathOf("argus.db");

    public async ValueTask InitializeAsync()
    {
        await _head.RestartAsync();
        await PostAsync(1, 10);
        await _head.FoldAsync(1);
        await _head.FoldAsync(2);
        await PostAsync(11, 10);
        await _head.Get<LogTrimmer>().TrimAsync();
        await PostAsync(21, 10);
    }

    public ValueTask DisposeAsync() => _head.DisposeAsync();

    [Theory]
    [InlineData("ReportLog", "Data", "Id = (SELECT Id FROM ReportLog ORDER BY Id LIMIT 1 OFFSET 5)", 2, 2)]
    [InlineData("SeriesChunks", "Data", FirstOfHost, 11, 11)]
    [InlineData("ChunkParts", "Data", $"Id = (SELECT FirstPart FROM SeriesChunks WHERE {FirstOfHost})", 11, 11)]
    [InlineData("SeriesHeads", "Data", "Id = 1", 0, 0)]
    [InlineData("Series", "State", FirstOfHost, 0, 0)]
    [InlineData("SeriesBlocks", "Data", "HostId = 1 AND Resolution = 60 AND Series = 1", 10, 0)]
    public async Task A_damaged_row_costs_only_itself_and_is_named_until_it_is_deleted(
        string table, string column, string where, int lostOfV, int lostOfW)
    {
        await _head.DamageAsync(SeriesDriver.Garble(table, column, where));
        var verified = await HeadCommand.RunAsync("verify", "--data", _head.Folder.Path);
        await _head.RestartAsync();

        await AssertServesAsync(Minutes);
        await _head.Get<SeriesVerifier>().RunAsync();
        var row = Assert.Single((await _head.GetJsonAsync("/api/v1/status"))["database"]!["damagedRows"]!.AsArray())!;
        var (name, missing) = ($"row {row["id"]} of {table}", (string)row["missing"]!);
        Assert.Equal(table == "ReportLog" ? null : "h", (string?)row["host"]);
        Assert.Equal(1, verified.ExitCode);
        Assert.Matches($"^{name}(, of h,)? is damaged, so this is missing: .+\n$", verified.Output.ReplaceLineEndings("\n"));
        Assert.Contains(name, Assert.Single(_head.Log, line => line.StartsWith("Error", StringComparison.Ordinal)));
        Assert.StartsWith("degraded", await _head.GetTextAsync("/healthz"));
        using var browser = new FormBrowser(_head);
        var page = await browser.OpenAsync("/status");
        Assert.Equal("damaged", page.Html.QuerySelector(".heading .status")!.TextContent);
        Assert.Contains(missing, page.Text);

        await PostAsync(Minutes + 1, 1);
        page = await browser.SendAsync(page, page.Html.Forms[$"delete-{table}-{row["id"]}"]!);

        Assert.Equal("ready", page.Html.QuerySelector(".heading .status")!.TextContent);
        Assert.Equal(("damage.delete", name), _head.Get<AuditLog>().Latest(0, 9).Select(e => (e.Action, e.Subject)).Single());
        Assert.StartsWith("No damage", await HeadCommand.SucceedAsync("verify", "--data", _head.Folder.Path));
        await AssertServesAsync(Minutes + 1);
        await _head.FoldAsync();
        await _head.RestartAsync();
        await AssertServesAsync(Minutes + 1);
        Assert.Equal("ok\n", await _head.GetTextAsync("/healthz"));

        async Task AssertServesAsync(int minutes)
        {
            await AssertFleetAnswersAsync();
            Assert.Equal(
                (lostOfV, lostOfW, 0, 0),
                (await LostAsync("h", "v", minutes), await LostAsync("h", "w", minutes),
                    await LostAsync("other", "v", minutes), await LostAsync("other", "w", minutes)));
        }
    }

    [Fact]
    public async Task Damage_that_nobody_reads_is_found_some_minutes_after_the_start_and_raises_an_alert()
    {
        await _head.DamageAsync(SeriesDriver.Garble("SeriesBlocks", "Data", "Resolution = 300"));
        await _head.RestartAsync();
        var damage = _head.Get<Database>().DamagedRows;
        Assert.Equal(0, damage.Count);

        _head.Time.Advance(TimeSpan.FromMinutes(5));
        await Eventually.True(() => _head.Get<SeriesVerifier>().HasFinished, "the check");
        await _head.Get<SelfMonitor>().RunAsync();

        Assert.Contains(await _head.AlertsAsync("firing"), info => info.Contains("4 damaged rows"));
        var path = $"/api/v1/damaged-rows/SeriesBlocks/{damage.All[0].Id}";
        Assert.Equal(HttpStatusCode.NoContent, (await _head.Client.DeleteAsync(path)).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await _head.Client.DeleteAsync(path)).StatusCode);
        Assert.Equal(3, damage.Count);
        Assert.Equal(HttpStatusCode.NoContent, (await _head.Client.DeleteAsync("/api/v1/damaged-rows")).StatusCode);
        await _head.Get<SelfMonitor>().RunAsync();
        Assert.Equal(0, _head.Scalar("SELECT count(*) FROM SeriesBlocks WHERE Resolution = 300"));
        Assert.DoesNotContain(await _head.AlertsAsync("firing"), info => info.Contains("damaged"));
    }

    [Theory]
    [InlineData("Series", "Graph", FirstOfHost)]
    [InlineData("SeriesChunks", "Data", FirstOfHost)]
    public async Task A_page_that_SQLite_finds_corrupt_costs_only_its_host(string table, string column, string where)
    {
        // So long a value has a chain of pages to itself. One that is made to lead out of the file is corrupt.
        await _head.DamageAsync($"UPDATE {table} SET {column} = printf('%.20000c', '#') WHERE {where}");
        var bytes = File.ReadAllBytes(Stored);
        var chain = bytes.AsSpan().IndexOf(Enumerable.Repeat((byte)'#', 4092).ToArray());
        bytes.AsSpan(chain - 4, 4).Fill(0x7F);
        File.WriteAllBytes(Stored, bytes);
        Assert.Contains($"{Stored} is damaged", (await HeadCommand.RunAsync("verify", "--data", _head.Folder.Path)).Output);
        await _head.RestartAsync();

        var rows = await _head.Get<ISeriesStore>()
            .ReadAsync([new(1, ["p.v"]), new(2, ["p.v"])], new(Start, Start + Minutes * 60));

        Assert.Equal([0, Minutes], rows.Select(host => host[0].Average.Count(double.IsFinite)));
        await AssertFleetAnswersAsync();
        await _head.Get<SeriesVerifier>().RunAsync();
        Assert.StartsWith("degraded", await _head.GetTextAsync("/healthz"));
    }

    [Fact]
    public async Task A_log_that_cannot_be_compacted_is_on_the_status_page()
    {
        _head.Services = services => services.AddSingleton<ILogOwner, FailingOwner>();
        await _head.RestartAsync();
        Assert.DoesNotContain("compacted", await _head.GetTextAsync("/status"));

        await _head.Get<LogTrimmer>().StopAsync(CancellationToken.None);

        Assert.Equal("no luck", (string?)(await _head.GetJsonAsync("/api/v1/status"))["database"]!["compactionFailure"]);
        Assert.Matches("could not be compacted.*no luck", await _head.GetTextAsync("/status"));
    }

    [Fact]
    public async Task Verify_makes_no_database_where_there_is_none()
    {
        var empty = _head.Folder.PathOf("empty");

        Assert.Contains($"there is no database in {empty}", await HeadCommand.FailAsync("verify", "--data", empty));
        Assert.False(Path.Exists(empty));
    }

    private async Task PostAsync(int first, int count)
    {
        foreach (var minute in Enumerable.Range(first, count))
        {
            var (probe, time) = (Probe("p", Value("v", minute) + Value("w", minute)), $"time='{Start + minute * 60}'");
            await _head.StoreAsync(Report("h", probe, $"{time} heartbeat='90'"));
            await _head.StoreAsync(Report("other", probe, $"{time} heartbeat='90'"));
        }
    }

    private async Task AssertFleetAnswersAsync()
    {
        foreach (var path in new[] { "/api/v1/metrics", "/compare?datasource=p.v", "/api/v1/compare?datasource=p.v", "/" })
        {
            Assert.Contains("other", await _head.GetTextAsync(path));
        }
    }

    /// <summary>Counts the unknown rows. The sample after a gap makes no row either.</summary>
    private async Task<int> LostAsync(string host, string name, int minutes)
    {
        var (store, id) = (_head.Get<ISeriesStore>(), _head.Get<HostRegistry>().Find(host)!.Id);
        var rows = (await store.ReadAsync(id, ["p." + name], new(Start, Start + minutes * 60, 60)))[0].Average;
        Assert.All(rows.Index(), row => Assert.True(double.IsNaN(row.Item) || row.Item == row.Index + 1));
        return minutes - rows.Count(double.IsFinite);
    }

    private sealed class FailingOwner : ILogOwner
    {
        public int Hosts => 0;

        public Task FlushAsync(CancellationToken cancellation) => throw new IOException("no luck");
    }
}
