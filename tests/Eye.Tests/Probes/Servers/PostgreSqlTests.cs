using static Argus.Eye.Tests.Probes.Servers.ServerBench;

namespace Argus.Eye.Tests.Probes.Servers;

public sealed class PostgreSqlTests : IDisposable
{
    private readonly ServerBench _bench = new();
    private readonly int _port = FreePort();

    private string Folder => _bench.Files.Path;

    public void Dispose() => _bench.Dispose();

    [Fact]
    public async Task A_primary_and_its_replica_are_followed_through_their_faults()
    {
        const string Versions = "/usr/lib/postgresql";
        var programs = (Directory.Exists(Versions) ? Directory.GetDirectories(Versions) : [])
            .Select(each => $"{each}/bin").FirstOrDefault(each => File.Exists($"{each}/initdb"));
        Prerequisite.Require(programs is not null, "install Debian's postgresql");
        _bench.Set("PATH", $"{programs}:{Environment.GetEnvironmentVariable("PATH")}");
        string[] owner =
            Environment.IsPrivilegedProcess ? ["setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups"] : [];
        await RunAsync([.. owner, $"{programs}/initdb", "-D", $"{Folder}/a", "-U", "admin", "--nosync", "--no-locale"]);
        _bench.Files.Write("a/pg_hba.conf", "local all all trust\nlocal replication all trust\nhost all all 127.0.0.1/32 md5\n");
        File.AppendAllText($"{Folder}/a/postgresql.conf", $"""
            unix_socket_directories = '{Folder}'
            max_connections = 13
            shared_buffers = 1MB
            fsync = off
            """);
        var server = _bench.Start([.. owner, $"{programs}/postgres", "-D", $"{Folder}/a", "-p", $"{_port}", "-h", "127.0.0.1"]);
        var socket = $"postgresql {Folder}/.s.PGSQL.{_port}";
        await _bench.UntilAsync($"{socket} --user admin", "ok");
        await SqlAsync(_port, "CREATE ROLE argus LOGIN PASSWORD 'se cret' IN ROLE pg_monitor; CREATE ROLE plain LOGIN");

        await SigningInAsync(socket);
        await RunAsync(
            [.. owner, $"{programs}/pg_basebackup", .. At(_port), "-D", $"{Folder}/b", "-RNC", "-S", "b", "-c", "fast"]);
        var replica = _bench.Start([.. owner, $"{programs}/postgres", "-D", $"{Folder}/b", "-p", "5432", "-h", ""]);
        var (primary, standby) = ($"{socket} --user argus", $"postgresql {Folder} --user argus --max-lag 0.01");
        await SqlAsync(_port, "CREATE TABLE t (n int)");
        await _bench.UntilAsync(standby, "ok", "role = 'replica' and lag-seconds = 0");
        await _bench.UntilAsync($"{primary} --replicas 1", "ok", "replicas = 1 and replica-lag-seconds = 0 and connections = 1");
        await _bench.UntilAsync($"{socket} --user plain", "unknown: pg_monitor", "not(replica-lag-seconds)");
        await _bench.UntilAsync($"postgresql {Folder} --user plain", "unknown: pg_monitor", "not(lag-seconds)");

        await StallingAsync(primary, standby);
        await SqlAsync(5432, "SELECT pg_wal_replay_pause()");
        await SqlAsync(_port, "INSERT INTO t SELECT generate_series(1, 1000)");
        await _bench.UntilAsync(standby, "critical: replay is paused; replication is", "lag-bytes > 0 and lag-seconds > 0");
        await SqlAsync(5432, "SELECT pg_wal_replay_resume()");
        await SetAsync(5432, "primary_slot_name = 'missing'");
        await _bench.UntilAsync(standby, "critical: not connected to its primary", "up = 1 and not(lag-seconds)");
        await replica.StopAsync();
        await _bench.UntilAsync($"{primary} --replicas 1", "critical: 0 of 1 replicas are connected; no replica is connected to");
        await SqlAsync(_port, "SELECT pg_drop_replication_slot('b')");

        var clients = Enumerable.Range(0, 8).Select(_ => Connect()).ToList();
        await _bench.UntilAsync(primary, "warning: 9 of 10 connections");
        clients.AddRange([Connect(), Connect()]);
        await _bench.UntilAsync(primary, "critical: remaining connection slots", "up = 0");
        clients.ForEach(client => client.Kill());
        await server.StopAsync();
        await _bench.UntilAsync(primary, "critical: No such file");
        await _bench.UntilAsync($"postgresql 127.0.0.1:{_port}", "critical: Connection refused");
    }

    private async Task SigningInAsync(string socket)
    {
        _bench.Set("PSQLRC", _bench.Files.Write("psqlrc", "\\pset fieldsep ,\n\\x\n"));
        _bench.Set("PGOPTIONS", "-c nonsense=1");
        var remote = $"postgresql 127.0.0.1:{_port} --user argus";
        var probe = await _bench.UntilAsync($"{remote} --password 'se cret' --name db", "ok", "size-bytes > 1000000 and commits");
        Assert.Equal((10, "primary"), (probe.Number("server/connection-limit"), probe.Text("server/role")));
        Assert.All(probe.Series(), series => Assert.EndsWith("[db]", series));
        Assert.Contains("authentication failed", await _bench.ErrorAsync($"{remote} --password wrong"));
        Assert.Contains("no password", await _bench.ErrorAsync(remote));
        Assert.Contains("SSL", await _bench.ErrorAsync($"{remote} --ca-file {Folder}/ca.pem"));
        Assert.Contains("\"user=admin\" does not exist", await _bench.ErrorAsync($"{socket} --user argus --database user=admin"));

        _bench.Set("PGHOST", Folder);
        _bench.Set("PGPORT", $"{_port}");
        _bench.Set("PGUSER", "argus");
        _bench.Set("PGPASSWORD", "se cret");
        await _bench.UntilAsync("postgresql", "ok", "@name = 'local'");
        var allowance = new Argus.Eye.Probes.Allowance([], [System.Net.IPNetwork.Parse("127.0.0.1/32")]);
        Assert.Contains("no password", await allowance.Confine(() => _bench.ErrorAsync(remote)));
        _bench.Set("PGOPTIONS", null);

        await SqlAsync(_port, "REVOKE CONNECT ON DATABASE template1 FROM PUBLIC");
        probe = await _bench.UntilAsync($"{socket} --user plain", "ok", "not(size-bytes)");
        Assert.Contains("permission denied", probe.Text("note"));
    }

    private async Task StallingAsync(string primary, string standby)
    {
        await SetAsync(_port, "synchronous_standby_names = 'absent'");
        await _bench.UntilAsync(primary, "critical: commits hang: 0 of 1");
        await SetAsync(_port, "synchronous_standby_names = 'ANY 2 (*)'");
        await _bench.UntilAsync(primary, "critical: commits hang: 1 of 2");
        await SetAsync(_port, "synchronous_standby_names = '*'");
        await _bench.UntilAsync(primary, "ok", "replica-lag-seconds = 0");

        string[] link =
        [
            await SqlAsync(_port, "SELECT pid FROM pg_stat_replication"),
            await SqlAsync(5432, "SELECT pid FROM pg_stat_wal_receiver"),
        ];
        await RunAsync("sh", "-c", $"kill -STOP {link[0]} {link[1]}");
        var commit = SqlAsync(_port, "INSERT INTO t VALUES (1)");
        try
        {
            await SetAsync(5432, "wal_receiver_timeout = '1s'");
            await _bench.UntilAsync(primary, "critical: does not confirm", "replica-lag-seconds >= 5 and replica-lag-bytes > 0");
            await _bench.UntilAsync(standby, "critical: behind", "lag-seconds > 2 and not(lag-bytes)");
            await SetAsync(5432, "wal_receiver_timeout = DEFAULT");
        }
        finally
        {
            await RunAsync("sh", "-c", $"kill -CONT {link[0]} {link[1]}");
        }

        await commit;
        await SetAsync(_port, "synchronous_standby_names = ''");
        await _bench.UntilAsync(primary, "ok", "replica-lag-seconds = 0");
    }

    private async Task SetAsync(int port, string setting)
    {
        await SqlAsync(port, $"ALTER SYSTEM SET {setting}");
        await SqlAsync(port, "SELECT pg_reload_conf()");
    }

    private ChildProcess Connect() => _bench.Start(["psql", "-X", .. At(_port), "postgres"]);

    private string[] At(int port) => ["-h", Folder, "-p", $"{port}", "-U", "admin"];

    private Task<string> SqlAsync(int port, string sql) => RunAsync(["psql", "-XAt", .. At(port), "-c", sql, "postgres"]);
}
