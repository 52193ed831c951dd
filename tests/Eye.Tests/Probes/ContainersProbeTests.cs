using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using System.Xml.Linq;
using Argus.Eye.Probes.Containers;

namespace Argus.Eye.Tests.Probes;

/// <summary>The engine's answers follow the reference of Docker's API, and the groups the kernel's guide to cgroups.</summary>
public sealed class ContainersProbeTests : IDisposable
{
    private const string Counts = "1 2 3 4 5 6 7";

    private readonly FixtureMachine _machine = new();
    private readonly Dictionary<string, object> _containers = [];
    private Socket? _engine;

    public ContainersProbeTests()
    {
        _machine.Files.Write("proc/uptime", "100000.00 0\n");
        _machine.Files.Write("proc/net/dev", $"a\nb\n lo: 1 {Counts} 1 {Counts}\n docker0: 1 {Counts} 1 {Counts}\n");
    }

    public void Dispose()
    {
        _engine?.Dispose();
        _machine.Dispose();
    }

    [Theory]
    [InlineData("system.slice/docker-{0}.scope")]
    [InlineData("docker/{0}")]
    [InlineData("machine.slice/machine-libpod_pod_1.slice/libpod-{0}.scope")]
    [InlineData("user.slice/user-1000.slice/user@1000.service/user.slice/libpod-{0}.scope")]
    [InlineData("system.slice/web.service/libpod-payload-{0}")]
    public async Task Figures_need_no_socket(string layout)
    {
        _machine.Files.Write("usr/bin/podman", "");
        _machine.Files.Write($"sys/fs/cgroup/machine.slice/libpod-conmon-{Id(1)}.scope/memory.current", "1");
        _machine.Files.Write("sys/dev/block/253:0/slaves/sda", "");
        Group(1, "nginx", layout: layout);
        var probe = await _machine.CronAsync("containers");
        Assert.Equal(["nginx"], probe.Texts("container/@name | container/@*[local-name() = 'health']"));
        Assert.Equal(["250", "700", "10", "20", "500", "600"], probe.Texts("container/*[@*[local-name() = 'datasource']]"));
        Assert.Contains("does not see health checks", probe.Text("note"));
    }

    [Fact]
    public async Task Version_1_of_cgroups_gives_the_same_figures()
    {
        foreach (var (file, text) in new[]
        {
            ("memory/../memory.stat", ""), ("memory/memory.usage_in_bytes", "1000"),
            ("memory/memory.stat", "total_inactive_file 300"),
            ("memory/memory.limit_in_bytes", "9223372036854771712"), ("cpuacct/cpuacct.usage", "2500000000"),
            ("blkio/blkio.throttle.io_service_bytes_recursive", "8:0 Read 10\n8:0 Write 20\n8:0 Total 30\nTotal 30"),
        })
        {
            _machine.Files.Write(
                "sys/fs/cgroup/" + (file.Contains("..") ? "memory/memory.stat" : file.Replace("/", $"/docker/{Id(1)}/")), text);
        }

        Assert.Equal(["250", "700", "10", "20"],
            (await _machine.CronAsync("containers")).Texts("container/*[contains(name(), '-bytes') or contains(name(), 'cpu')]"));
    }

    [Fact]
    public async Task A_name_and_its_series_survive_recreation_and_passing_containers_get_none()
    {
        Group(1, "postgres");
        Enumerable.Range(2, 30).ToList().ForEach(number => Group(number, $"job{number}", ageSeconds: 600));
        var series = (await _machine.CronAsync("containers")).Series();
        Assert.Equal(7, series.Length);
        Directory.Delete(_machine.Files.PathOf("sys/fs/cgroup"), recursive: true);
        Group(40, "postgres", ageSeconds: 2);
        Assert.Equal(series, (await _machine.CronAsync("containers")).Series());

        Group(40, "postgres", oomKills: 1);
        Assert.Equal(["warning: a process of postgres ran out of memory"], (await _machine.CronAsync("containers")).Events());
        Directory.Delete(_machine.Files.PathOf("sys/fs/cgroup"), recursive: true);
        Assert.Empty((await _machine.CronAsync("containers")).Events());
        _machine.Time.Advance(TimeSpan.FromMinutes(5));
        Assert.Equal(["warning: postgres no longer runs"], (await _machine.CronAsync("containers")).Events());
        Assert.True((await ContainersProbe.Create([], ".", _machine.Saving()).RunAsync(default)).IsAbsent);
    }

    [Fact]
    public async Task The_engine_tells_which_containers_are_unwell()
    {
        StartEngine();
        Group(1, "sh");
        Engine(1, "web", "running", check: "healthy");
        Engine(2, "api", "running", check: "unhealthy");
        Engine(3, "crashed", "exited", exitCode: 1);
        Engine(4, "hungry", "exited", exitCode: 137, isOomKilled: true);
        Engine(5, "looping", "restarting", exitCode: 2);
        Engine(6, "stopped", "exited", exitCode: 143);
        Engine(7, "job-failed", "exited", exitCode: 3, policy: "no");
        Engine(8, "job-done", "exited", policy: "no");
        Engine(9, "noisy", "dead");
        var probe = await _machine.CronAsync("containers", "--ignore", "noi*");
        Assert.Equal(
            [
                "api critical: its health check fails", "crashed critical: it exited with status 1",
                "hungry critical: it was killed for lack of memory", "job-failed warning: it exited with status 3",
                "looping critical: it is restarting, as it exited with status 2",
            ],
            probe.Faults());
        Assert.Contains("memory-bytes[web]", probe.Series());
        Assert.Empty(probe.Texts("container[@name = 'job-done'] | note"));
        Assert.Equal(
            ["stopped critical: it must run, but is exited", "db critical: there is no such container"],
            (await _machine.CronAsync("containers", "stopped", "db", "web")).Faults()[^2..]);
    }

    [Fact]
    public async Task Restarts_are_told_and_an_engine_that_dies_is_an_error()
    {
        StartEngine();
        Assert.Empty((await RestartsAsync(40)).Events());
        Assert.Equal(["warning: web ended and was restarted"], (await RestartsAsync(41)).Events());
        Assert.Equal(["web warning: it keeps restarting: at least 3 times in 15 minutes"], (await RestartsAsync(43)).Faults());
        _machine.Time.Advance(TimeSpan.FromMinutes(15));
        Assert.Empty((await RestartsAsync(43)).Faults());

        _engine!.Dispose();
        _machine.Files.Write("run/docker.sock", "");
        Assert.Contains("cannot ask the engine", (await _machine.CronAsync("containers")).Text("@error"));
        Assert.Contains("cannot ask the engine", (await _machine.CronAsync("containers")).Text("@error"));

        Task<XElement> RestartsAsync(int count)
        {
            Engine(1, "web", "running", restarts: count);
            return _machine.CronAsync("containers");
        }
    }

    [Fact]
    public async Task An_engine_whose_socket_is_gone_is_an_error_for_a_day()
    {
        StartEngine();
        Engine(1, "hungry", "exited", exitCode: 137, isOomKilled: true);
        Assert.Equal("1", (await _machine.CronAsync("containers")).Text("container/oom-kills"));

        // Its return starts the day anew.
        var (socket, away) = (_machine.Files.PathOf("run/docker.sock"), _machine.Files.PathOf("run/away"));
        for (var outage = 0; outage < 2; outage++)
        {
            Assert.Single((await _machine.CronAsync("containers")).Faults());
            File.Move(socket, away);
            Assert.EndsWith("there is no such socket", (await _machine.CronAsync("containers")).Text("@error"));
            _machine.Time.Advance(TimeSpan.FromHours(23));
            Assert.EndsWith("there is no such socket", (await _machine.CronAsync("containers")).Text("@error"));
            File.Move(away, outage == 0 ? socket : $"{away}2");
        }

        _machine.Time.Advance(TimeSpan.FromHours(1));
        var removed = await _machine.CronAsync("containers");
        Assert.Equal("", removed.Text("@error"));
        Assert.Equal([$"warning: {socket} has been gone for a day, so its engine counts as removed"], removed.Events());
        Assert.True((await ContainersProbe.Create([], ".", _machine.Saving()).RunAsync(default)).IsAbsent);
    }

    private static string Id(int number) => $"{number:x12}".PadRight(64, 'c');

    private void Group(
        int number, string program, int ageSeconds = 90_000, int oomKills = 0, string layout = "system.slice/docker-{0}.scope")
    {
        foreach (var (file, text) in new[]
        {
            ("cpu.stat", "usage_usec 2500000\nuser_usec 1"), ("memory.current", "1000"), ("memory.max", "max"),
            ("memory.stat", "active_file 5\ninactive_file 300"), ("memory.events", $"oom 9\noom_kill {oomKills}"),
            ("cgroup.procs", $"7{number}"),
            ("io.stat", "253:0 rbytes=10 wbytes=20 rios=1 wios=1\n8:0 rbytes=10 wbytes=20 rios=1 wios=1"),
        })
        {
            _machine.Files.Write($"sys/fs/cgroup/{layout.Replace("{0}", Id(number))}/{file}", text + "\n");
        }

        _machine.Files.Write($"proc/7{number}/stat",
            $"7{number} ({program}) S 0 1 1 0 -1 0 0 0 0 0 0 0 0 0 20 0 1 0 {(100_000 - ageSeconds) * 100} 9 1 0\n");
        _machine.Files.Write($"proc/7{number}/net/dev", $"a\nb\n lo: 9 {Counts} 9 {Counts}\n eth0:500 {Counts} 600 {Counts}\n");
    }

    private void Engine(
        int number, string name, string status, int exitCode = 0, bool isOomKilled = false, string? check = null,
        string policy = "always", int restarts = 0) =>
        _containers[Id(number)] = new
        {
            Id = Id(number),
            Name = $"/{name}",
            RestartCount = restarts,
            State = new
            {
                Status = status,
                OOMKilled = isOomKilled,
                ExitCode = exitCode,
                Error = "",
                StartedAt = "2026-01-05T09:50:00.461876391Z",
                FinishedAt = status == "running" ? "0001-01-01T00:00:00Z" : "2026-01-05T09:55:00.1Z",
                Health = check is null ? null : new { Status = check },
            },
            Config = new { Image = "shop:1", Labels = (object?)null },
            HostConfig = new { RestartPolicy = new { Name = policy } },
        };

    private void StartEngine()
    {
        Prerequisite.Linux();
        Directory.CreateDirectory(_machine.Files.PathOf("run"));
        _engine = new(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        _engine.Bind(new UnixDomainSocketEndPoint(_machine.Files.PathOf("run/docker.sock")));
        _engine.Listen();
        _ = ServeAsync();

        async Task ServeAsync()
        {
            while (true)
            {
                await using var stream = new NetworkStream(await _engine.AcceptAsync(), ownsSocket: true);
                using var reader = new StreamReader(stream);
                var path = (await reader.ReadLineAsync())!.Split(' ')[1].Split('/')[2];
                while (await reader.ReadLineAsync() is { Length: > 0 })
                {
                }

                // The list also has one that is removed before it is inspected.
                var body = path == "json?all=1"
                    ? _containers.Keys.Append(Id(999)).Select(id => new { Id = id }) : _containers.GetValueOrDefault(path);
                await stream.WriteAsync(Encoding.UTF8.GetBytes(
                    $"HTTP/1.1 {(body is null ? 404 : 200)} X\r\nConnection: close\r\n\r\n{JsonSerializer.Serialize(body)}"));
            }
        }
    }
}
