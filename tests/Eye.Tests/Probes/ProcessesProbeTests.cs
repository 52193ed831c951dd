using System.Xml.Linq;

namespace Argus.Eye.Tests.Probes;

public sealed class ProcessesProbeTests : IDisposable
{
    private readonly FixtureMachine _machine = new();

    public ProcessesProbeTests()
    {
        _machine.Files.Write("proc/stat", "cpu 1 1 1 1\ncpu0 1\ncpu1 1\n");
        _machine.Files.Write("proc/meminfo", "MemTotal:    1000000 kB\n");
    }

    public void Dispose() => _machine.Dispose();

    [Fact]
    public async Task Time_goes_to_the_program_that_used_it_or_that_waited_for_it()
    {
        Process(1, "init", own: 900_000);
        Process(10, "make", own: 5);
        Process(11, "cc", parent: 10, own: 1000);
        Process(20, "old", own: 50_000);
        Process(30, "a) (b", own: 0);
        await RunAsync(uptime: 1000);

        // The compiler used 600 more ticks, and short-lived ones 2,400. A new process has the number of an old one.
        End(11);
        Process(10, "make", own: 5, children: 4000);
        Process(20, "new", own: 1200, start: 101_000);
        Process(30, "a) (b", own: 120);
        var probe = await RunAsync(uptime: 1060);
        Assert.Equal(["a) (b", "make", "new"], probe.Texts("program[cpu-percent > 0]/@name"));
        Assert.Equal(["1", "25", "10"], probe.Texts("program/cpu-percent[. > 0]"));
        Assert.DoesNotContain("hunter2", probe.ToString());
    }

    [Fact]
    public async Task An_orphan_is_not_counted_again_for_the_reaper()
    {
        Process(1, "init", parent: 0);
        Process(10, "login");
        Process(11, "wrapper", parent: 10, own: 10);
        Process(12, "burner", parent: 11, own: 50_000);
        await RunAsync(uptime: 1000);
        End(11);
        End(12);
        Process(1, "init", parent: 0, children: 50_120);
        Process(10, "login", children: 10 + 240);
        var probe = await RunAsync(uptime: 1060);
        Assert.Equal(["init", "1", "login", "2"], probe.Texts("program/@name | program/cpu-percent"));
    }

    [Fact]
    public async Task A_child_that_is_collected_while_the_table_is_read_is_not_counted_again()
    {
        Process(10, "make");
        Process(11, "cc", parent: 10, own: 50_000);
        await RunAsync(uptime: 1000);
        End(11);
        await RunAsync(uptime: 1060);
        Process(10, "make", children: 50_120);
        Assert.Equal(1, (await RunAsync(uptime: 1120)).Number("program[@name = 'make']/cpu-percent"));
    }

    [Fact]
    public async Task Programs_use_no_more_than_the_machine()
    {
        Process(1, "init");
        Process(10, "web");
        await RunAsync(uptime: 1000);
        Process(1, "init", children: 50_000);
        Process(10, "web", own: 480);
        _machine.Files.Write("proc/stat", "cpu 501 1 101 11401\ncpu0 1\ncpu1 1\n");
        Assert.Equal(["init", "1", "web", "4"], (await RunAsync(uptime: 1060)).Texts("program/@name | program/cpu-percent"));
    }

    [Fact]
    public async Task Shared_memory_counts_once()
    {
        Enumerable.Range(1, 20).ToList().ForEach(id => Process(id, "postgres", pages: 10_100, shared: 10_000));
        Process(99, "java", pages: 50_000);
        var probe = await RunAsync(uptime: 1000);
        Assert.Equal([$"{50_000 * Environment.SystemPageSize}", $"{12_000 * Environment.SystemPageSize}"],
            probe.Texts("program/memory-bytes"));
    }

    [Fact]
    public async Task A_spike_is_named_and_series_stay_for_a_day_but_no_more_than_ten()
    {
        Process(1, "init", pages: 1000);
        var probe = await RunAsync(uptime: 1000);
        for (var round = 1; round <= 15; round++)
        {
            _machine.Time.Advance(TimeSpan.FromHours(1));
            Process(2, $"job{round}", own: 6000, start: 100_000 + round * 6000 - 100);
            probe = await RunAsync(uptime: 1000 + round * 60);
        }

        Assert.Equal(["info: job15 uses 50% of the CPU"], probe.Events());
        Assert.Equal(Enumerable.Range(6, 10).Select(round => $"cpu-percent[job{round}]").Order(),
            probe.Series().Where(name => name.StartsWith("cpu-", StringComparison.Ordinal)).Order());
        _machine.Time.Advance(TimeSpan.FromHours(24));
        Assert.Equal(["count", "memory-bytes[init]"], (await RunAsync(uptime: 5000)).Series());
    }

    private Task<XElement> RunAsync(int uptime)
    {
        _machine.Files.Write("proc/uptime", $"{uptime}.00 0.00\n");
        return _machine.WaitOut(_machine.CronAsync("processes"));
    }

    private void End(int id) => Directory.Delete(_machine.Files.PathOf($"proc/{id}"), recursive: true);

    private void Process(
        int id, string name, int parent = 1, int own = 0, int children = 0, int start = 5, int pages = 0, int shared = 0)
    {
        _machine.Files.Write($"proc/{id}/stat",
            $"{id} ({name}) S {parent} 1 1 0 -1 0 0 0 0 0 {own} 0 {children} 0 20 0 1 0 {start} 9 {pages} 0\n");
        _machine.Files.Write($"proc/{id}/statm", $"9 {pages} {shared} 0 0 0 0\n");
        _machine.Files.Write($"proc/{id}/cmdline", $"{name}\0--password=hunter2\0");
    }
}
