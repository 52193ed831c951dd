using System.Xml.Linq;
using Microsoft.Extensions.Time.Testing;

namespace Argus.Eye.Tests.Probes.Servers;

/// <summary>With a script for smartctl, which prints the file of a drive's name.</summary>
public sealed class SmartTests : IDisposable
{
    private const string Asleep =
        """{"smartctl": {"exit_status": 2, "messages": [{"string": "Device is in STANDBY mode, exit(2)"}]}}""";

    private readonly ServerBench _bench = new();
    private readonly FakeTimeProvider _time = new(DateTimeOffset.UtcNow);

    public SmartTests() => _bench.Fake("smartctl", """
        echo "$@" >>arguments
        for last; do :; done
        if [ "$last" = --scan ]; then cat scan; exit; fi
        if [ "$(cat "./$last")" = hang ]; then exec sleep 600; fi
        cat "./$last"
        """);

    public void Dispose() => _bench.Dispose();

    [Theory]
    [InlineData("ata", "ok", "passed temperature=32 reallocated-sectors=0 pending-sectors=0 media-errors=0")]
    [InlineData("megaraid0", "ok", "passed temperature=36 reallocated-sectors=0 pending-sectors=0 media-errors=0")]
    [InlineData("fail2", "critical: failing", "failed temperature=25 reallocated-sectors=1975 pending-sectors=8 media-errors=0")]
    [InlineData("nvme", "ok", "passed temperature=36 wear-percent=0 media-errors=0")]
    [InlineData("nvme-failed", "warning: 7 uncorrectable", "passed temperature=35 wear-percent=3 media-errors=7")]
    [InlineData("scsi", "ok", "passed temperature=34 reallocated-sectors=56 media-errors=0")]
    [InlineData("fail", "unknown: Open failed", "unknown")]
    [InlineData("raid", "unknown: no SMART verdict", "unknown")]
    public async Task Real_answers_are_judged(string name, string state, string figures)
    {
        var path = Path.Join(Environment.GetEnvironmentVariable("ARGUS_TEST_DATA"), "hosts/smartctl", $"{name}.json");
        Prerequisite.Require(File.Exists(path), "ARGUS_TEST_DATA has no output of smartctl");
        var probe = (await ReadAsync(File.ReadAllText(path))).Expect("drive", state);
        var series =
            probe.Element("drive")!.Elements().Where(each => each.HasAttributes).Select(each => $"{each.Name}={each.Value}");
        Assert.Equal(figures, string.Join(' ', series.Prepend(probe.Text("drive/verdict"))));
    }

    [Theory]
    [InlineData("'nvme_smart_health_information_log': {'critical_warning': 5}", "critical: few spare blocks, degraded")]
    [InlineData("'nvme_smart_health_information_log': {'percentage_used': 104}", "critical: 104%")]
    [InlineData("'ata_smart_attributes': {'table': [{'id': 177, 'name': 'Wear_Leveling_Count', 'value': 8}]}", "warning: 92%")]
    [InlineData("'ata_smart_attributes': {'table': [{'id': 230, 'name': 'Media_Wearout_Indicator', 'value': 1}]}", "ok")]
    [InlineData("'smartctl': {'exit_status': 128}", "warning: self-test")]
    [InlineData("'smartctl': {'exit_status': 68}", "ok")]
    [InlineData("'temperature': {'current': 70, 'drive_trip': 68}", "warning: 70 °C")]
    public async Task A_drive_that_passed_can_be_unwell(string more, string state) =>
        (await ReadAsync(Drive("A", true, more))).Expect("drive", state);

    [Fact]
    public async Task Drives_keep_their_names_and_verdicts_as_they_swap_sleep_and_vanish()
    {
        const string A = "drive[@name = 'A 0000']", B = "drive[@name = 'B 0000']";
        (await ReadAsync(Drive("A", false), Asleep)).Expect(A, "critical").Expect("drive[@name = '/dev/sdb']", "unknown: asleep");
        Assert.Equal(2, (await ReadAsync(Drive("A", false), Drive("B", true))).Expect(B, "ok").Number("count(drive)"));
        (await ReadAsync(Drive("B", true), Asleep)).Expect(A, "critical: failing").Expect(B, "ok");
        var probe = (await ReadAsync(Asleep, Asleep)).Expect(A, "critical: failing").Expect(B, "ok");
        Assert.Equal(["/dev/sdb", "failed", "asleep"], probe.Texts($"{A}/*"));
        (await ReadAsync("oops", "oops")).Expect(A, "critical: no JSON").Expect(B, "unknown: no JSON");
        _time.Advance(TimeSpan.FromDays(31));
        (await ReadAsync(Asleep, Asleep)).Expect(B, "unknown: not been seen awake for 31 d");

        Assert.Equal(["B 0000", "C 0000"], (await ReadAsync(Drive("B", true), Drive("C", true))).Texts("drive/@name"));
        (await ReadAsync(Drive("C", true))).Expect(B, "critical: gone");
        _time.Advance(TimeSpan.FromDays(6));
        (await ReadAsync(Drive("C", true))).Expect(B, "critical: gone");
        _time.Advance(TimeSpan.FromDays(2));
        Assert.Equal(["C 0000"], (await ReadAsync(Drive("C", true))).Texts("drive/@name"));
    }

    [Fact]
    public async Task Twins_are_named_by_their_devices()
    {
        string[] names = ["A 0000 at /dev/sda", "A 0000 at /dev/sdb"];
        Assert.Equal(names, (await ReadAsync(Drive("A", false), Drive("A", true))).Texts("drive/@name"));
        Assert.Equal(names, (await ReadAsync(Asleep, Drive("A", true))).Expect("drive[1]", "critical").Texts("drive/@name"));
    }

    [Fact]
    public async Task Growing_defects_warn_for_a_week()
    {
        foreach (var (defects, days, state) in
            new[] { (5, 0, "ok"), (6, 1, "warning: grown to 6"), (6, 6, "warning"), (6, 2, "ok") })
        {
            _time.Advance(TimeSpan.FromDays(days));
            (await ReadAsync(Drive("A", true, $"'scsi_grown_defect_list': {defects}"))).Expect("drive", state);
        }
    }

    [Fact]
    public async Task No_run_may_wake_a_drive()
    {
        (await ReadAsync()).Expect("drives", "unknown: no drive");
        _bench.Files.Write("sys/block/sda/device/vendor", "ATA     \n");
        _bench.Files.Write("scan", """
            {"devices": [{"name": "/dev/sda", "type": "scsi"}, {"name": "/dev/sdb", "type": "scsi"}, {"name": "/dev/sdc"},
              {"name": "/dev/bus/0", "type": "megaraid,0"}, {"name": "/dev/bus/0", "type": "megaraid,1"}]}
            """);
        Assert.Equal(4, (await _bench.ReadAsync("smart --ignore '*sdc'")).Number("count(drive)"));
        string[] drives = ["-d megaraid,0 /dev/bus/0", "-d megaraid,1 /dev/bus/0", "-d sat /dev/sda", "/dev/sdb"];
        Assert.Equal(
            [.. drives.Select(drive => $"--json --all -n standby {drive}"), "--json --scan"],
            File.ReadAllLines(_bench.Files.PathOf("arguments")).Distinct().Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task A_hanging_drive_costs_only_itself()
    {
        _bench.Files.Write("dev/sda", "hang");
        _bench.Files.Write("dev/sdb", Drive("B", true));
        var probe = await _bench.ReadAsync("smart /dev/sda /dev/sdb --timeout 3");
        probe.Expect("drive[1]", "unknown: did not answer within 3 s").Expect("drive[2]", "ok");
    }

    [Fact]
    public async Task A_saved_reading_is_passed_on_while_it_is_fresh()
    {
        var path = _bench.Files.Write("drives.xml", $"{await ReadAsync(Drive("A", false))}");
        (await _bench.ReadAsync($"smart --from-file {path}")).Expect("drive", "critical: failing");
        File.SetLastWriteTimeUtc(path, DateTime.UtcNow.AddHours(-3));
        Assert.Contains("3 h old", await _bench.ErrorAsync($"smart --from-file {path}"));
        Assert.Contains("not the output", await _bench.ErrorAsync($"smart --from-file {_bench.Files.Write("empty", "")}"));
    }

    [Fact]
    public async Task Systemd_accepts_the_units()
    {
        string[] units = [Checkout.PathOf("Eye/Service/argus-smart.service"), Checkout.PathOf("Eye/Service/argus-smart.timer")];
        var run = await ChildProcess.RunAsync(Prerequisite.Tool("systemd-analyze", "systemd"), ["verify", .. units]);
        Assert.Equal(0, run.ExitCode);
        Assert.DoesNotContain("argus-smart", run.Errors);
    }

    private static string Drive(string model, bool passed, string more = "'temperature': {'current': 30}") =>
        $"{{'model_name': '{model}', 'serial_number': '0000', 'smart_status': {{'passed': {(passed ? "true" : "false")}}}, "
            .Replace('\'', '"') + more.Replace('\'', '"') + "}";

    private Task<XElement> ReadAsync(params string[] answers)
    {
        var paths = answers.Select((answer, index) => _bench.Files.Write($"dev/sd{(char)('a' + index)}", answer));
        var devices = paths.Select(path => $$"""{"name": "{{path[_bench.Files.Path.Length..]}}"}""");
        _bench.Files.Write("scan", $$"""{"devices": [{{string.Join(',', devices)}}]}""");
        return _bench.ReadAsync("smart --max-age 30d", _bench.Context with { Time = _time });
    }
}
