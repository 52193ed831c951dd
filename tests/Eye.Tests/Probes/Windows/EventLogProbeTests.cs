using System.Xml.Linq;
using Argus.Eye.Probes;
using Argus.Eye.Probes.Windows.EventLog;
using static Argus.Eye.Tests.Transforms.ReportToHtmlTests;

namespace Argus.Eye.Tests.Probes.Windows;

/// <summary>Against a stand-in, since Wine's event log is a stub. Each run has a new probe, as after a restart.</summary>
public sealed class EventLogProbeTests : IDisposable
{
    private const string Events = "*[local-name() = 'event']";

    private readonly FixtureMachine _machine = new();
    private readonly Dictionary<string, List<LogRecord>> _logs = new() { ["System"] = [], ["Application"] = [] };

    private List<LogRecord> SystemLog => _logs["System"];

    public void Dispose() => _machine.Dispose();

    [Fact]
    public async Task It_starts_at_the_end_and_tells_each_error_until_a_report_is_safe()
    {
        Write("old");
        Assert.Empty((await RunAsync(commits: false)).Texts(Events));
        Write("first");
        Write("information", level: 4);

        var (lost, safe) = (await RunAsync(commits: false), await RunAsync());

        Assert.Equal(["disk 7: first"], safe.Texts(Events));
        Assert.Equal(lost.ToString(), safe.ToString());
        Assert.Equal("System/disk/7", safe.Text($"{Events}/@key"));
        Assert.Equal(["1", "0"], Render(Probe(string.Concat(safe.Nodes()), "eventlog")).Texts("//td[2]"));
        Assert.Empty((await RunAsync()).Texts(Events));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(5)]
    public async Task A_cleared_log_is_read_from_its_start_however_far_it_has_grown_again(int count)
    {
        Write("old");
        Write("old");
        await RunAsync();
        SystemLog.Clear();
        Enumerable.Range(0, count).ToList().ForEach(id => Write("new", id: id));

        var told = (await RunAsync()).Texts(Events);

        Assert.Contains("was cleared", told[0]);
        Assert.Equal(Enumerable.Range(0, count).Select(id => $"disk {id}: new"), told[1..]);
        Write("later");
        Assert.Equal(["disk 7: later"], (await RunAsync()).Texts(Events));
    }

    [Fact]
    public async Task A_log_that_lost_its_end_in_a_power_cut_repeats_nothing()
    {
        Write("old");
        Write("lost");
        await RunAsync();
        SystemLog.RemoveAt(1);
        Write("rebooted");

        Assert.Equal(["disk 7: rebooted"], (await RunAsync()).Texts(Events)[1..]);
    }

    [Theory]
    [InlineData(1, new[] { "disk 7: a", "disk 7: b", "disk 7: c" })]
    [InlineData(3, new[] { "2 records of System were overwritten or cleared before they were read.", "disk 7: c" })]
    public async Task A_log_that_wraps_says_what_it_lost(int overwritten, string[] told)
    {
        Write("old");
        await RunAsync();
        Array.ForEach(["a", "b", "c"], text => Write(text));
        SystemLog.RemoveRange(0, overwritten);

        Assert.Equal(told, (await RunAsync()).Texts(Events));
    }

    [Fact]
    public async Task A_flood_is_capped_and_counted_and_hides_no_other_error()
    {
        await RunAsync();
        Enumerable.Range(0, 100).ToList().ForEach(id => Write("noise", source: "Schannel", id: id));
        Enumerable.Range(0, LogScan.MaxRecords).ToList().ForEach(_ => Write("flood"));
        Write("rare", id: 11);

        var (first, second) = (await RunAsync(), await RunAsync());

        Assert.Equal(LogScan.MaxEvents + LogScan.MaxEventsOfKey + 2, first.Texts(Events).Length);
        Assert.StartsWith("1897 more", first.Text($"{Events}[@key = 'System/more' and @severity = 'warning']"));
        Assert.Contains("more wait", first.Text("note"));
        Assert.Contains("disk 11: rare", second.Texts(Events));
        Assert.Equal(2101, second.Number("log/events"));
        Assert.Distinct([.. first.Texts($"{Events}/@id"), .. second.Texts($"{Events}/@id")]);
    }

    [Theory]
    [InlineData("", "System", "disk", 2, "warning")]
    [InlineData("", "System", "disk", 3, "")]
    [InlineData("", "System", "Microsoft-Windows-Kernel-Power", 1, "critical")]
    [InlineData("", "System", "Microsoft-Windows-DistributedCOM", 2, "info")]
    [InlineData("", "Application", "Shop", 2, "info")]
    [InlineData("Application --severity critical", "Application", "Shop", 2, "critical")]
    [InlineData("--level warning", "System", "disk", 3, "info")]
    [InlineData("--ignore DISK/7", "System", "disk", 2, "")]
    [InlineData("--ignore disk/8", "System", "disk", 2, "warning")]
    [InlineData("--ignore Kernel-*", "System", "Microsoft-Windows-Kernel-Power", 1, "")]
    public async Task Severity_goes_by_level_log_and_source(string line, string log, string source, int level, string severity)
    {
        await RunAsync(line);
        Write("text", level, source, log: log);
        Assert.Equal(severity, (await RunAsync(line)).Text($"{Events}/@severity"));
    }

    [Fact]
    public async Task A_log_that_cannot_be_read_is_unknown_and_keeps_its_place()
    {
        await RunAsync();
        Write("meanwhile");
        _logs.Remove("System", out var away);
        Assert.Equal(["unknown", "ok"], (await RunAsync()).Texts("log/@*[local-name() = 'health']"));
        Assert.Contains("Access is denied", (await Assert.ThrowsAsync<ProbeException>(() => RunAsync("System"))).Message);

        _logs["System"] = away!;
        Assert.Equal(["disk 7: meanwhile"], (await RunAsync()).Texts(Events));
    }

    [Fact]
    public async Task A_place_that_cannot_be_kept_is_not_healthy()
    {
        Directory.CreateDirectory(_machine.Files.PathOf("place"));
        Assert.Equal("unknown", (await RunAsync()).Text("state/@*[local-name() = 'health']"));
    }

    [Fact]
    public void The_Head_can_name_other_logs_only_where_the_journal_is_allowed()
    {
        Assert.Throws<ProbeException>(() => Parse(new([], []), "Security"));
        Assert.Equal(["system"], Parse(new([], []), "system"));
        Assert.Equal(["Security"], Parse(new([Allowance.Journal], []), "Security"));

        static string[] Parse(Allowance allowance, string log) => allowance.Confine(() => EventLogOptions.Parse([log], ".")).Logs;
    }

    [Theory]
    [InlineData("<Data Name='param1'>Spooler\u0001</Data><Data/><Data>1</Data>", "Spooler\uFFFD, 1")]
    [InlineData("<Data>&#1; & <</Data>", "")]
    public void An_event_is_read_whatever_its_data_holds(string data, string values)
    {
        var record = LogRecord.Parse($"""
            <Event xmlns='http://schemas.microsoft.com/win/2004/08/events/event'><System>
            <Provider Name='Service Control Manager'/><EventID Qualifiers='49152'>7034</EventID><Level>2</Level>
            <TimeCreated SystemTime='2026-01-05T10:00:00.123456700Z'/><EventRecordID>5000000000</EventRecordID>
            </System><EventData>{data}</EventData></Event>
            """);

        Assert.Equal((5_000_000_000, 2, values), (record.Number, record.Level, record.Data));
        Assert.Equal("Service Control Manager/7034", record.Key);
        Assert.Equal(new DateTimeOffset(2026, 1, 5, 10, 0, 0, TimeSpan.Zero).AddTicks(1_234_567), record.Time);
    }

    [Fact]
    public void A_query_is_in_the_part_of_XPath_that_Windows_takes()
    {
        Assert.Equal("*", new LogQuery().ToXPath());
        Assert.Equal(
            "*[System[EventRecordID>5 and EventRecordID<=9 and Level>=1 and Level<=2"
            + " and TimeCreated[@SystemTime>='2026-01-05T10:00:00.700Z']]]",
            new LogQuery(false, 5, 9, 2, _machine.Time.GetUtcNow()).ToXPath());
    }

    private void Write(string text, int level = 2, string source = "disk", int id = 7, string log = "System")
    {
        _machine.Time.Advance(TimeSpan.FromSeconds(1));
        _logs[log].Add(new((_logs[log].LastOrDefault()?.Number ?? 0) + 1, _machine.Time.GetUtcNow(), level, source, id, text));
    }

    private IEnumerable<LogRecord> Read(string log, LogQuery query)
    {
        var found = (_logs.GetValueOrDefault(log) ?? throw new IOException("Access is denied.")).Where(each =>
            !(each.Number <= query.After || each.Number > query.UpTo || each.Level > query.Level || each.Time < query.Since));
        return query.IsNewestFirst ? found.Reverse() : found;
    }

    private async Task<XElement> RunAsync(string line = "", bool commits = true)
    {
        var context = _machine.Context with { StatePath = _machine.Files.PathOf("place") };
        var probe = new EventLogProbe(EventLogOptions.Parse(SystemRoot.Fields(line), "."), context, Read);
        var result = await probe.RunAsync(CancellationToken.None);
        (commits ? result.Commit : null)?.Invoke();
        return result.Element;
    }
}
