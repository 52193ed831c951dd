using System.Net;
using System.Net.Sockets;

namespace Argus.Eye.Tests.Probes.Servers;

public sealed class NginxTests : IDisposable
{
    private readonly ServerBench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public async Task The_status_page_is_found_and_held_against_the_configured_limit()
    {
        var (folder, port) = (_bench.Files.Path, ServerBench.FreePort());
        _bench.Files.Write("etc/nginx/events.d/limit.conf", "# worker_connections 9;\nworker_connections \"50\";");
        var configuration = _bench.Files.Write("etc/nginx/nginx.conf", $$"""
            daemon off; pid {{folder}}/pid; worker_processes 2;
            events { include events.d/*.conf; }
            http {
              access_log off; client_body_temp_path {{folder}}; proxy_temp_path {{folder}}; fastcgi_temp_path {{folder}};
              uwsgi_temp_path {{folder}}; scgi_temp_path {{folder}};
              server {
                listen 127.0.0.1:{{port}};
                location / { return 200 "} worker_processes 9;"; }
                location = /basic_status { stub_status; }
                location = /closed { return 403; }
                location = /broken { return 502; }
              }
            }
            """);
        var server = _bench.Start(Prerequisite.Tool("nginx", "nginx"), "-e", "stderr", "-p", folder, "-c", configuration);
        var line = $"nginx 127.0.0.1:{port}";
        await _bench.UntilAsync(line, "ok", "connection-limit = 100 and requests >= 3 and refused-connections = 0");
        using var client = new TcpClient();
        await client.ConnectAsync(IPAddress.Loopback, port);
        await _bench.UntilAsync(
            $"{line}/basic_status --max-connections 2", "critical: 2 of 2 connections", "waiting + reading = 1");
        await _bench.UntilAsync($"{line}/broken", "critical: status 502", "up = 0");
        Assert.Contains("status 403", await _bench.ErrorAsync($"{line}/closed"));
        Assert.Contains("another page", await _bench.ErrorAsync($"{line}/"));
        Assert.Contains("no such file", await _bench.ErrorAsync($"{line} --config-file {folder}/none"));

        // The usual file is another server's now.
        _bench.Files.Write("etc/nginx/nginx.conf", "worker_processes auto; events {} http { server { listen 1; stub_status; } }");
        _bench.Files.Write("proc/stat", "cpu  1\ncpu0 1\ncpu1 1\ncpu2 1\n");
        Assert.Contains("not known", (await _bench.UntilAsync(line, "ok", "not(connection-limit)")).Text("note"));
        await _bench.UntilAsync($"{line} --config-file {configuration}", "ok", "connection-limit = 1536");
        await server.StopAsync();
        await _bench.UntilAsync(line, "critical: refused");
    }
}
