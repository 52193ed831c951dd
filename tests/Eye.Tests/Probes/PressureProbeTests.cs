using System.Net;
using System.Net.Sockets;
using Argus.Eye.Probes;
using Argus.Eye.Probes.Pressure;

namespace Argus.Eye.Tests.Probes;

public sealed class PressureProbeTests : IDisposable
{
    private readonly FixtureMachine _machine = new();

    public void Dispose() => _machine.Dispose();

    [Fact]
    public async Task A_real_machines_stalls_and_tables_are_read()
    {
        var probe = await new PressureProbe(new(new(Runs.RealRoot()), _machine.Time), () => null).ReadAsync();
        Assert.Equal(["0.34", "15988", "0.34", "15922"], probe.Texts("stall[@name = 'io']/*"));
        Assert.Equal(["1024", "1631329", "0.06", "123", "65536", "0.19"], probe.Texts("table/*"));
        Assert.Empty(probe.Faults());
    }

    [Fact]
    public async Task A_full_table_is_unwell_and_each_kill_is_told_once()
    {
        _machine.Files.Write("proc/sys/net/netfilter/nf_conntrack_count", "65000\n");
        _machine.Files.Write("proc/sys/net/netfilter/nf_conntrack_max", "65536\n");
        Assert.Equal(["connections critical: 65,000 of 65,536 tracked connections are in use"], (await KillsAsync(7)).Faults());
        Assert.Empty((await KillsAsync(7)).Events());
        Assert.Equal(["warning: the kernel killed 2 processes for lack of memory"], (await KillsAsync(9)).Events());
        Assert.Empty((await KillsAsync(9)).Events());
        _machine.Files.Write("proc/sys/kernel/random/boot_id", "second");
        Assert.Single((await KillsAsync(1)).Events());

        Task<System.Xml.Linq.XElement> KillsAsync(int count)
        {
            _machine.Files.Write("proc/vmstat", $"oom_kill_other 1\noom_kill {count}\n");
            return _machine.CronAsync("pressure");
        }
    }

    [Fact]
    public async Task A_clock_warns_once_it_has_lost_its_synchronisation()
    {
        Assert.Equal("", await HealthAsync(16_000_000, uptime: 9000));
        Assert.Equal("ok", await HealthAsync(20_000, uptime: 9000));
        Assert.Equal("", await HealthAsync(16_000_000, uptime: 20));
        Assert.Equal("warning", await HealthAsync(16_000_000, uptime: 9000));

        async Task<string> HealthAsync(long error, int uptime)
        {
            _machine.Files.Write("proc/uptime", $"{uptime}.00 1.00\n");
            return (await new PressureProbe(_machine.Saving(), () => new(error)).CommittedAsync())
                .Text("clock/@*[local-name() = 'health']");
        }
    }

    [Fact]
    public void Tcp_states_come_from_the_tables_or_with_very_many_sockets_from_the_totals()
    {
        _machine.Files.Write("proc/net/snmp", "Tcp: MaxConn CurrEstab OutSegs RetransSegs\nTcp: -1 30000 900 12\n");
        _machine.Files.Write("proc/net/tcp", "  sl  local rem st tx\n 0: A:1 B:2 0A 0\n 1: A:1 B:2 01 0\n 2: A:1 B:2 08 0\n");
        _machine.Files.Write("proc/net/tcp6", "  sl  local rem st tx\n 0: A:1 B:2 01 0\n 1: A:1 B:2 06 0\n");
        Assert.Equal(["2", "0", "1", "0", "1", "1", "900", "12"], TcpStatistics.Read(_machine.Context.System)!.Texts("*"));
        _machine.Files.Write("proc/net/sockstat", "TCP: inuse 5 orphan 0 tw 77 alloc 30001 mem 1\n");
        Assert.Equal(["30000", "", "", "", "77", "", "900", "12"], TcpStatistics.Read(_machine.Context.System)!.Texts("*"));
    }

    [Fact]
    public void The_kernel_counts_this_tests_own_sockets()
    {
        Prerequisite.Linux();
        var listeners = Enumerable.Range(0, 300).Select(_ => new TcpListener(IPAddress.Loopback, 0)).ToList();
        listeners.ForEach(listener => listener.Start());
        var counted = TcpStatistics.Read(new SystemRoot("/"))!.Number("listening");
        listeners.ForEach(listener => listener.Dispose());
        Assert.InRange(counted - TcpStatistics.Read(new SystemRoot("/"))!.Number("listening"), 250, 350);
    }
}
