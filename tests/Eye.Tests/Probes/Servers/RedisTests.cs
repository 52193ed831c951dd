using Argus.Eye.Tests.Checks;
using static Argus.Eye.Tests.Probes.Servers.ServerBench;

namespace Argus.Eye.Tests.Probes.Servers;

public sealed class RedisTests : IDisposable
{
    private readonly ServerBench _bench = new();

    private string Folder => _bench.Files.Path;

    public void Dispose() => _bench.Dispose();

    [Fact]
    public async Task A_primary_and_its_replica_are_followed_through_their_faults()
    {
        var (program, port, tlsPort) = (Prerequisite.Tool("redis-server", "redis-server"), FreePort(), FreePort());
        await RunAsync(
            Prerequisite.Tool("openssl", "openssl"), "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256",
            "-nodes", "-subj", "/CN=test", "-addext", "subjectAltName=IP:127.0.0.1", "-keyout", $"{Folder}/key",
            "-out", $"{Folder}/ca");
        var server = _bench.Start(program, _bench.Files.Write("a.conf", $"""
            bind 127.0.0.1
            port {port}
            unixsocket {Folder}/a.sock
            dir {Folder}
            save ""
            tls-port {tlsPort}
            tls-cert-file {Folder}/ca
            tls-key-file {Folder}/key
            tls-auth-clients no
            repl-diskless-sync-delay 0
            requirepass sécret
            user argus on >other +info
            """));
        var primary = $"redis {Folder}/a.sock --password sécret";
        await _bench.UntilAsync(primary, "ok", "keys = 0 and role = 'primary'");
        await CommandAsync("mset", "a", "1", "b", "2");
        var secure = $"redis 127.0.0.1:{tlsPort} --user argus --password other";
        await _bench.UntilAsync($"{secure} --ca-file {Folder}/ca", "ok", "keys = 2 and connection-limit > 0 and certificate");
        await _bench.UntilAsync($"{secure} --tls", "critical: not trusted");
        Assert.Matches($"^127.0.0.1:{port}: .*NOAUTH", await _bench.ErrorAsync($"redis 127.0.0.1:{port}"));
        Assert.Matches("^cache: .*WRONGPASS", await _bench.ErrorAsync($"redis 127.0.0.1:{port} --password wrong --name cache"));

        _bench.Start(
            program, "--port", "0", "--unixsocket", $"{Folder}/b.sock", "--dir", Folder, "--dbfilename", "b.rdb",
            "--masterauth", "sécret", "--replicaof", "127.0.0.1", $"{port}");
        await _bench.UntilAsync($"redis {Folder}/b.sock", "ok", "role = 'replica' and lag-seconds = 0 and keys = 2");
        await _bench.UntilAsync($"{primary} --replicas 2", "critical: 1 of 2 replicas", "connections = 2");

        var limited = $"redis {Folder}/a.sock --user argus --password other";
        await CommandAsync("config", "set", "min-replicas-to-write", "2");
        await _bench.UntilAsync(primary, "critical: refuses writes: min-replicas-to-write is above its 1 good");
        await _bench.UntilAsync(limited, "unknown: --replicas");
        await CommandAsync("config", "set", "min-replicas-to-write", "1");
        await _bench.UntilAsync(primary, "ok");
        await _bench.UntilAsync($"{limited} --replicas 1", "ok");
        await CommandAsync("config", "set", "min-replicas-to-write", "0");

        await CommandAsync("config", "set", "maxmemory", "1");
        await _bench.UntilAsync(primary, "critical: bytes of maxmemory");
        await CommandAsync("config", "set", "maxmemory-policy", "volatile-lru");
        await _bench.UntilAsync(primary, "critical: bytes of maxmemory");
        await CommandAsync("config", "set", "maxmemory-policy", "allkeys-lru");
        await _bench.UntilAsync(primary, "ok");

        await CommandAsync("config", "set", "maxclients", "2");
        await _bench.UntilAsync(primary, "critical: 2 of 2 connections", "up = 1");
        await CommandAsync("config", "set", "maxclients", "1");
        await _bench.UntilAsync($"redis 127.0.0.1:{port}", "critical", "up = 0");
        server.Kill();
        await _bench.UntilAsync($"redis {Folder}/b.sock", "critical: not connected to its primary", "not(lag-seconds)");
        await _bench.UntilAsync($"redis {Folder}/none.sock", "critical: there is no socket");
    }

    [Fact]
    public async Task Refusals_between_two_runs_warn_once()
    {
        var refused = 5;
        await using var server = new TcpPeer(async stream =>
        {
            await TcpPeer.HearAsync(stream, "INFO\r\n");
            var info = $"connected_clients:1\r\nrejected_connections:{refused}\r\n";
            await TcpPeer.SayAsync(stream, $"${info.Length}\r\n{info}\r\n");
            await TcpPeer.HearAsync(stream, "maxclients\r\n");
            await TcpPeer.SayAsync(stream, "*2\r\n$10\r\nmaxclients\r\n$2\r\n50\r\n");
        });
        foreach (var (count, state) in new[] { (5, "ok"), (8, "warning: last run: 3"), (8, "ok"), (0, "ok") })
        {
            refused = count;
            var probe = (await _bench.ReadAsync($"redis {server.Address}")).Expect("server", state);
            Assert.Equal(50, probe.Number("server/connection-limit"));
        }
    }

    [Theory]
    [InlineData("-ERR unknown command 'AUTH', with args beginning with: 'hidden'\r\n", "unknown command")]
    [InlineData("HTTP/1.1 400 hidden\r\n", "not Redis")]
    [InlineData("$999999999\r\n", "not Redis")]
    public async Task A_strange_answer_is_an_error_without_the_password(string answer, string message)
    {
        await using var server = new TcpPeer(async stream =>
        {
            await TcpPeer.HearAsync(stream, "hidden\r\n");
            await TcpPeer.SayAsync(stream, answer);
        });
        var error = await _bench.ErrorAsync($"redis {server.Address} --password hidden");
        Assert.Contains(message, error);
        Assert.DoesNotContain("hidden", error);
    }

    private Task<string> CommandAsync(params string[] words) =>
        RunAsync(["redis-cli", "-s", $"{Folder}/a.sock", "-a", "sécret", .. words]);
}
