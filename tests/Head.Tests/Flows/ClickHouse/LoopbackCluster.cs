using System.Net;
using System.Net.Sockets;
using Argus.Head.Flows.Settings;

namespace Argus.Head.Tests.Flows.ClickHouse;

/// <summary>
/// Two real ClickHouse servers, started when first needed. The packaged configuration is not used: ours listens on 127.0.0.1
/// alone.
/// </summary>
public sealed class LoopbackCluster : IDisposable
{
    public const string Name = "two_shards";
    public const string User = "argus";
    public const string Password = "pässword: 7Qx";

    private readonly TempFolder _folder = new();
    private readonly ChildProcess?[] _servers = new ChildProcess?[2];
    private readonly HttpClient _client = new(
        new SocketsHttpHandler { UseProxy = false, PooledConnectionLifetime = TimeSpan.Zero });
    private readonly int[] _ports = FreePorts(4);
    private int _databases;

    public Uri UrlOf(int shard) => new($"http://127.0.0.1:{_ports[shard]}");

    /// <summary>Starts whichever server is not running, and names a database that does not exist yet.</summary>
    internal async Task<ClickHouseSettings> NewDatabaseAsync()
    {
        await Task.WhenAll(StartAsync(0), StartAsync(1));
        return new([UrlOf(0), UrlOf(1)], $"flows{++_databases}", Name, User, Password);
    }

    public async Task StartAsync(int shard)
    {
        if (_servers[shard] is not null)
        {
            return;
        }

        var config = _folder.Write($"{shard}/config.xml", Config(shard));
        var server = _servers[shard] = new(
            Prerequisite.Tool("clickhouse-server", "clickhouse-server"), [$"--config-file={config}"]);
        await Eventually.True(
            async () =>
            {
                Assert.False(server.HasExited, server.Output + server.Errors);
                return await Record.ExceptionAsync(() => RunAsync(shard, "SELECT 1")) is null;
            },
            "ClickHouse to start");
    }

    public void Kill(int shard)
    {
        _servers[shard]?.Dispose();
        _servers[shard] = null;
    }

    public async Task<string> RunAsync(int shard, string sql)
    {
        using var response = await _client.PostAsync(UrlOf(shard), new StringContent(sql));
        var answer = await response.Content.ReadAsStringAsync();
        Assert.True(response.IsSuccessStatusCode, answer);
        return answer.Trim();
    }

    public async Task<string[]> RunOnBothAsync(string sql) => await Task.WhenAll(RunAsync(0, sql), RunAsync(1, sql));

    public void Dispose()
    {
        Kill(0);
        Kill(1);
        _client.Dispose();
        _folder.Dispose();
    }

    private static int[] FreePorts(int count)
    {
        var listeners = Enumerable.Range(0, count).Select(_ => new TcpListener(IPAddress.Loopback, 0)).ToList();
        listeners.ForEach(listener => listener.Start());
        int[] ports = [.. listeners.Select(listener => ((IPEndPoint)listener.LocalEndpoint).Port)];
        listeners.ForEach(listener => listener.Dispose());
        return ports;
    }

    private static string UserOf(string profile) =>
        $"<{profile}><password/><networks><ip>127.0.0.1</ip></networks>"
        + $"<profile>{profile}</profile><quota>default</quota></{profile}>";

    private string Replica(int shard) => $"<replica><host>127.0.0.1</host><port>{_ports[2 + shard]}</port></replica>";

    // The time zone is odd so that nothing can lean on UTC, and the profile would let a query pass over a stopped shard.
    private string Config(int shard) => $"""
        <yandex>
          <logger><level>fatal</level><console>1</console></logger>
          <listen_host>127.0.0.1</listen_host>
          <http_port>{_ports[shard]}</http_port>
          <tcp_port>{_ports[2 + shard]}</tcp_port>
          <path>{_folder.PathOf($"{shard}/data")}/</path>
          <timezone>Asia/Kathmandu</timezone>
          <mark_cache_size>67108864</mark_cache_size>
          <users_config>config.xml</users_config>
          <profiles>
            <default>
              <background_pool_size>2</background_pool_size>
              <max_threads>1</max_threads>
              <max_compress_block_size>65536</max_compress_block_size>
              <max_read_buffer_size>65536</max_read_buffer_size>
              <connect_timeout_with_failover_ms>10000</connect_timeout_with_failover_ms>
              <skip_unavailable_shards>1</skip_unavailable_shards>
            </default>
            <fixed><readonly>1</readonly></fixed>
            <reader><readonly>2</readonly></reader>
            <hasty><max_rows_in_set>1</max_rows_in_set><set_overflow_mode>break</set_overflow_mode></hasty>
          </profiles>
          <quotas><default/></quotas>
          <users>
            <default><password/><networks><ip>127.0.0.1</ip></networks><profile>default</profile><quota>default</quota></default>
            <{User}><password>{Password}</password><networks><ip>127.0.0.1</ip></networks>
            <profile>default</profile><quota>default</quota></{User}>
            {UserOf("fixed")}{UserOf("reader")}{UserOf("hasty")}
          </users>
          <remote_servers>
            <{Name}><shard>{Replica(0)}</shard><shard>{Replica(1)}</shard></{Name}>
            <renamed><shard>{Replica(1)}</shard><shard>{Replica(0)}</shard></renamed>
            <mirrored><shard>{Replica(0)}{Replica(1)}</shard></mirrored>
            <one_twice><shard>{Replica(0)}</shard><shard>{Replica(0)}</shard></one_twice>
          </remote_servers>
        </yandex>
        """;
}
