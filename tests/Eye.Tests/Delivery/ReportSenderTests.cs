using System.Collections.Concurrent;
using System.Text;
using System.Xml.Linq;
using Argus.Eye.Delivery;
using Argus.Eye.Tests.Commands;
using Microsoft.Extensions.Time.Testing;

namespace Argus.Eye.Tests.Delivery;

/// <summary>A report is named by its host's letter and a number. One that came as a replay is noted with a star.</summary>
public sealed class ReportSenderTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly LoopbackHead _head = new();
    private readonly FakeTimeProvider _time = new();
    private readonly ConcurrentQueue<string> _taken = [];
    private readonly ConcurrentQueue<string> _warnings = [];
    private Func<string, int> _status = _ => 200;
    private long _cap = 1 << 20;

    public ReportSenderTests() => _head.StatusFor = body =>
    {
        var report = XElement.Parse(body);
        var status = _status(report.Value);
        if (status == 200)
        {
            _taken.Enqueue(report.Value + (report.Attribute("replay") is null ? "" : "*"));
        }

        return $"{status} Status";
    };

    private ReportSpool Spool => new(_folder.PathOf("spool"), _cap, _time);

    private string Taken => string.Join(' ', _taken);

    public void Dispose()
    {
        _head.Dispose();
        _folder.Dispose();
    }

    [Theory]
    [InlineData(401)]
    [InlineData(403)]
    [InlineData(404)]
    [InlineData(429)]
    [InlineData(500)]
    [InlineData(503)]
    public async Task A_Head_that_takes_nothing_for_a_while_loses_nothing(int status)
    {
        _status = _ => status;
        foreach (var name in new[] { "a1", "a2", "a3" })
        {
            Assert.False(await DeliverAsync(name));
        }

        _status = _ => 200;
        Assert.True(await DeliverAsync("a4"));
        Assert.Equal("a1* a2* a3* a4", Taken);
        Assert.Empty(Spool.List());
    }

    [Theory]
    [InlineData(400)]
    [InlineData(413)]
    [InlineData(500)]
    public async Task A_report_that_is_always_refused_blocks_no_other(int status)
    {
        Wait("a1", "a2", "a3", "a4");
        _status = name => name is "a2" or "a3" ? status : 200;
        Assert.False(await DeliverAsync("a5"));
        Assert.Equal("a1* a4* a5", Taken);
        Assert.Empty(Spool.List());
        Assert.Contains(_warnings, warning => warning.Contains($"with {status}", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_long_run_of_failing_reports_is_passed()
    {
        Wait([.. Enumerable.Repeat("a0", 15)]);
        _status = name => name == "a0" ? 500 : 200;
        await DeliverAsync("a1");
        await DeliverAsync("a2");
        Assert.Equal("a1* a2", Taken);
        Assert.Empty(Spool.List());
    }

    [Fact]
    public async Task One_500_leaves_no_hole()
    {
        Wait("a1");
        var requests = 0;
        _status = _ => requests++ == 0 ? 500 : 200;
        Assert.True(await DeliverAsync("a2"));
        Assert.Equal("a1* a2", Taken);
    }

    [Fact]
    public async Task A_forbidden_host_waits_alone_and_is_late_when_it_goes()
    {
        _status = name => name[0] == 'a' ? 403 : 200;
        Spool.Add([Report("a1"), Report("b1")]);
        _time.Advance(TimeSpan.FromHours(1));
        await DeliverAsync("b2");
        _status = _ => 200;
        await DeliverAsync("a2");
        Assert.Equal("b1* b2 a1* a2", Taken);
    }

    [Fact]
    public async Task A_full_spool_drops_its_oldest_and_says_so()
    {
        _cap = 3 * 4096;
        Wait("a1", "a2", "a3", "a4");
        Assert.Equal(3, Spool.List().Length);
        await DeliverAsync("a5");
        Assert.Equal("a3* a4* a5", Taken);
        Assert.Contains("--spool-size", Assert.Single(_warnings));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_entry_that_is_cut_or_has_a_flipped_bit_never_gives_other_reports(bool isPacked)
    {
        Spool.Add([new("a", "<report>12345</report>"u8.ToArray())]);
        var entry = Spool.List()[0];
        if (isPacked)
        {
            ReportsFile.WritePacked(entry, ReportsFile.Read(entry).Reports);
        }

        var whole = File.ReadAllBytes(entry);
        var cuts = Enumerable.Range(0, whole.Length).Select(length => whole[..length]);
        var flips = Enumerable.Range(0, whole.Length * 8)
            .Select(bit => whole.Select((each, at) => (byte)(at == bit / 8 ? each ^ (1 << (bit % 8)) : each)).ToArray());
        Assert.All(cuts.Concat(flips), bytes =>
        {
            File.WriteAllBytes(entry, bytes);
            try
            {
                // Some bits of gzip's header mean nothing.
                var queued = Assert.Single(ReportsFile.Read(entry).Reports);
                Assert.Equal(("a", "<report>12345</report>", false),
                    (queued.Host, Encoding.UTF8.GetString(queued.Body), queued.HasFailed));
            }
            catch (InvalidDataException error)
            {
                Assert.Contains("its reports are lost. The rest of the spool is sent as usual", error.Message);
            }
        });
    }

    [Fact]
    public async Task What_a_crash_left_is_cleared_away()
    {
        Wait("a1", "a2");
        var first = Spool.List()[0];
        File.WriteAllBytes(first, File.ReadAllBytes(first)[..20]);
        var draft = Path.Join(Spool.Folder, "000000000000001-x.reports.tmp");
        File.WriteAllText(draft, "half");
        await DeliverAsync("a3");
        Assert.Equal("a2* a3", Taken);
        Assert.Contains($"{first}, which is damaged", Assert.Single(_warnings));
        Assert.Empty(Spool.List());
        Assert.False(File.Exists(draft));
    }

    [Fact]
    public async Task Every_entry_that_has_to_wait_is_packed()
    {
        Wait("a1");
        Assert.False(ReportsFile.Read(Spool.List()[0]).IsPacked);
        _status = _ => 503;
        await DeliverAsync("a2");

        Assert.Equal([true, true], Spool.List().Select(entry => ReportsFile.Read(entry).IsPacked));
        _status = _ => 200;
        await DeliverAsync("a3");
        Assert.Equal("a1* a2* a3", Taken);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(4096)]
    public async Task An_entry_that_a_power_cut_left_blank_blocks_no_other(int zeros)
    {
        Wait("a1", "a2");
        File.WriteAllBytes(Spool.List()[0], new byte[zeros]);
        await DeliverAsync("a3");
        Assert.Equal("a2* a3", Taken);
        Assert.Empty(Spool.List());
    }

    [Fact]
    public async Task A_spool_that_cannot_be_written_stops_no_report()
    {
        _folder.Write("spool", "a file in the way");
        Assert.True(await DeliverAsync("a1"));
        Assert.Equal("a1", Taken);
        Assert.Contains("cannot write to the spool", Assert.Single(_warnings));
    }

    [Fact]
    public async Task Overlapping_cron_runs_send_each_report_once_and_in_order()
    {
        var backlog = Enumerable.Range(0, 100).Select(number => $"a{number}").ToArray();
        Wait(backlog);
        _head.StatusFor = _ => "200 OK";
        var probes = _folder.Write("probes", "memory");
        var runs = await Task.WhenAll(Enumerable.Range(0, 4).Select(run =>
            ChildProcess.RunAsync(
                Checkout.Eye, "-u", _head.Url, "-c", probes, "--name", $"run{run}", "--spool", _folder.PathOf("spool"))));

        Assert.All(runs, run => Assert.Equal(new(0, "", ""), run));
        var sent = _head.Requests.Select(request => XElement.Parse(request[request.IndexOf('<')..])).ToList();
        Assert.Equal(backlog, sent.Take(100).Select(report => report.Value));
        Assert.Equal(
            ["run0", "run1", "run2", "run3"], sent.Skip(100).Select(report => (string?)report.Attribute("host")).Order());
        Assert.Empty(Spool.List());
    }

    private static QueuedReport Report(string name) => new(name[..1], Encoding.ASCII.GetBytes($"<report>{name}</report>"));

    private void Wait(params string[] names) => Array.ForEach(names, name => Spool.Add([Report(name)]));

    private async Task<bool> DeliverAsync(string name)
    {
        using var client = new HeadClient(new(_head.Url), null, null);
        return await new ReportSender(client, Spool, TimeSpan.FromMinutes(2), TimeProvider.System, _warnings.Enqueue)
            .DeliverAsync([Report(name)], null, default);
    }
}
