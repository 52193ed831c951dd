using System.Net.Security;
using Argus.Eye.Probes.Checks;
using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Servers;

internal sealed class RedisProbe(ProbeArguments words, TimeProvider time)
{
    public const string Help = $"""
        Usage: redis [HOST[:PORT] | SOCKET] [OPTION...]

        Asks Redis or Valkey for INFO: connections, commands, errors, memory, saving and replication.
        The default address is 127.0.0.1:6379.

        Options:
          --password SECRET        file:PATH, env:NAME or the text itself.
          --user NAME              An ACL user, who needs +info.
          --tls                    Connect with TLS. The next two options imply it.
        {CertificateValidator.Help}
        {ReplicationRules.Help}
        {ServerProbe.Help}

        Examples:
          argus-eye probe redis
          argus-eye probe redis cache.example:6380 --tls --user argus --password file:/etc/argus/redis
        """;

    private readonly ServerAddress _address = ServerAddress.Of(words, 6379) ?? new(null, new("127.0.0.1", 6379));
    private readonly ReplicationRules _replication = new(words);

    private readonly CertificateValidator? _validator =
        words.Has("--tls") || words.Has("--ca-file") || words.Has("--insecure") ? new(words, time) : null;

    private readonly string[]? _signIn = (words.One("--user"), words.One("--password")) switch
    {
        (null, null) => null,
        (null, { } password) => ["AUTH", words.Reveal("--password", password)],
        ({ } user, { } password) => ["AUTH", user, words.Reveal("--password", password)],
        _ => throw new ProbeException("--user needs a --password"),
    };

    public static ServerProbe Create(string[] arguments, string folder, ProbeContext context)
    {
        var words = ServerProbe.Parse("redis", arguments, ["--max-lag", "--replicas"], ["--tls", "--insecure"], folder);
        var probe = new RedisProbe(words, context.Time);
        return probe is { _validator: not null, _address.Remote: null }
            ? throw new ProbeException("TLS needs a HOST, not a socket")
            : new("redis", "Redis", words.Operands.FirstOrDefault(), words, context, probe.ReadAsync);
    }

    private static async Task<string> RequireAsync(RespConnection server, string[] command, CancellationToken cancellation)
    {
        var (text, error) = await server.AskAsync(command, cancellation);
        return error is null ? text
            : error.Contains("max number of clients") || error.Split(' ')[0] is "BUSY" or "LOADING" or "MASTERDOWN"
            ? throw new ServiceDownException(error)
            : throw new ProbeException($"the server refused {command[0]}: {error}");
    }

    private static async Task<decimal?> SettingAsync(RespConnection server, string name, CancellationToken cancellation) =>
        DecimalNumber.Parse((await server.AskAsync(["CONFIG", "GET", name], cancellation)).Text);

    private static void ReadStore(Figures info, string[] lines, ServerReading reading)
    {
        var (used, limit) = (info.Number("used_memory"), info.Number("maxmemory"));
        reading.Gauge("memory-bytes", "memory", "B", used);
        reading.Gauge("memory-limit-bytes", "memory", "B", limit > 0 ? limit : null);

        var (keys, expiring) = (0m, 0m);
        foreach (var line in lines.Where(line => line is ['d', 'b', >= '0' and <= '9', ..]))
        {
            var database = Figures.Of(line.Split(':', ','), '=');
            keys += database.Number("keys") ?? 0;
            expiring += database.Number("expires") ?? 0;
        }

        // A cache that has something to evict is meant to be full.
        if (info["maxmemory_policy"] is { } policy
            && (policy == "noeviction" || (expiring == 0 && policy.StartsWith("volatile", StringComparison.Ordinal))))
        {
            var counted = (used ?? 0) - (info.Number("mem_not_counted_for_evict") ?? 0);
            reading.Judge(Health.OfUse((double)counted, (double)(limit ?? 0), "bytes of maxmemory"));
        }

        reading.Gauge("keys", "keys", null, keys);
        reading.Judge(Health.Worst(
            info["loading"] == "1" ? Health.Critical("it is loading its data, and answers no queries") : null,
            info["rdb_last_bgsave_status"] == "err" ? Health.Critical("the last snapshot could not be saved") : null,
            info["aof_last_write_status"] == "err" ? Health.Critical("the append-only file cannot be written") : null,
            info["aof_last_bgrewrite_status"] == "err" ? Health.Warning("the append-only file could not be rewritten") : null));
    }

    private async Task ReadAsync(ServerReading reading, CancellationToken cancellation)
    {
        await using var plain = await _address.ConnectAsync(reading.Progress, cancellation);
        await using var secure = _validator is null ? null : new SslStream(plain);
        if (secure is not null)
        {
            reading.Progress.Stage = "making the TLS handshake";
            var options = _validator!.OptionsFor(reading.Progress);
            options.TargetHost = _address.Remote!.AsciiHost;
            await secure.AuthenticateAsClientAsync(options, cancellation);
        }

        reading.Progress.Stage = "waiting for the server";
        var server = new RespConnection(secure ?? plain);
        if (_signIn is not null)
        {
            await RequireAsync(server, _signIn, cancellation);
        }

        var lines = SystemRoot.Lines(await RequireAsync(server, ["INFO"], cancellation));
        var info = Figures.Of(lines, ':');
        var limit = info.Number("maxclients") ?? await SettingAsync(server, "maxclients", cancellation);
        if (limit is null)
        {
            reading.Note("The limit of connections is not known: this server tells it only to a user with +config|get.");
        }

        reading.Text("version", info["valkey_version"] ?? info["redis_version"]);
        reading.Text("role", info["role"] switch { "master" => "primary", "slave" => "replica", var other => other });

        // Replicas and the links of a cluster take slots too.
        var others = (info.Number("connected_slaves") ?? 0) + (info.Number("cluster_connections") ?? 0);
        reading.Connections(info.Required("connected_clients") + others, limit);
        reading.Counter("commands", "commands", "commands/s", info.Number("total_commands_processed"));
        reading.Counter("cache-hits", "look-ups and evictions", "keys/s", info.Number("keyspace_hits"));
        reading.Counter("cache-misses", "look-ups and evictions", "keys/s", info.Number("keyspace_misses"));
        reading.Counter("evicted-keys", "look-ups and evictions", "keys/s", info.Number("evicted_keys"));
        reading.Counter("received-bytes", "traffic", "B/s", info.Number("total_net_input_bytes"));
        reading.Counter("sent-bytes", "traffic", "B/s", info.Number("total_net_output_bytes"));
        reading.Counter("error-replies", "errors", "/s", info.Number("total_error_replies"));
        reading.Refused(info.Number("rejected_connections"));
        ReadStore(info, lines, reading);
        ReadReplication(info, reading);

        // INFO has this figure only if writes need replicas, and does not say how many.
        if (info["role"] == "master" && info.Number("min_slaves_good_slaves") is { } good)
        {
            var needed = await SettingAsync(server, "min-slaves-to-write", cancellation) ?? _replication.ExpectedReplicas;
            reading.Judge(good < (needed ?? 1)
                ? Health.Critical($"it refuses writes: min-replicas-to-write is above its {good} good replicas")
                : needed is null ? Health.Unknown("this user may not see min-replicas-to-write; give it as --replicas") : null);
        }
    }

    private void ReadReplication(Figures info, ServerReading reading)
    {
        if (info["role"] == "slave" && info["master_link_status"] != "up")
        {
            var state = info["master_sync_in_progress"] == "1" ? "still copying the data of" : "not connected to";
            reading.Judge(Health.Critical($"the replica is {state} its primary {info["master_host"]}"));
        }
        else if (info["role"] == "slave")
        {
            // An idle primary sends a ping every ten seconds, so only a longer silence is lag.
            var silence = info.Number("master_last_io_seconds_ago");
            _replication.Lag(reading, silence <= 11 ? 0 : silence);
        }

        var (online, seconds, bytes) = (0, 0m, 0m);
        for (var i = 0; info[$"slave{i}"] is { } line; i++)
        {
            if (Figures.Of(line.Split(','), '=') is var replica && replica["state"] == "online")
            {
                online++;
                seconds = Math.Max(seconds, replica.Number("lag") ?? 0);
                bytes = Math.Max(bytes, info.Number("master_repl_offset") - replica.Number("offset") ?? 0);
            }
        }

        _replication.Replicas(reading, online);
        _replication.ReplicaLag(reading, online > 0 ? seconds : null);
        reading.Gauge("replica-lag-bytes", "replication backlog", "B", online > 0 ? bytes : null);
    }
}
