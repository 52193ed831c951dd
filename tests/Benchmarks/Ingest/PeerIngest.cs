using System.Collections.Concurrent;
using System.Net.Sockets;
using Argus.Benchmarks.Measuring;
using Xunit;

namespace Argus.Benchmarks.Ingest;

internal static class PeerIngest
{
    public static async Task<IngestCost> VictoriaMetricsAsync(Workload work)
    {
        using var data = new TempFolder();
        return await IngestCost.OfAsync(work, data.Path, async () =>
        {
            using var server = await VictoriaMetrics.StartAsync(data.Path);
            await Senders.PostAsync(work, work.WriteLine, server.Client, "/write");
            await server.StopAsync(work.Samples);
        });
    }

    public static async Task<IngestCost> EmptyServerAsync(Workload work)
    {
        var port = Usage.FreePort();
        using var data = new TempFolder();
        return await IngestCost.OfAsync(work, data.Path, async () =>
        {
            using var server = EmptyServerCommand.Start(port);
            using var client = Loopback.Client(port);
            await Loopback.UntilListeningAsync(port);
            await Senders.PostAsync(work, work.WriteReport, client, "/store");
            await server.StopAsync();
        });
    }

    /// <summary>A file for each host with the Head's default archives, made beforehand and not counted.</summary>
    public static async Task<IngestCost> RrdcachedAsync(Workload work)
    {
        var (program, rrdtool, port) =
            (Prerequisite.Tool("rrdcached", "rrdcached"), Prerequisite.Tool("rrdtool", "rrdtool"), Usage.FreePort());
        using var data = new TempFolder();
        await ChildProcess.RunAsync(rrdtool,
        [
            "create", data.PathOf("host0.rrd"), "--start", $"{work.Start - 60}", "--step", "60",
            .. Enumerable.Range(0, work.Series).Select(series => $"DS:s{series}:GAUGE:120:U:U"), "RRA:AVERAGE:0.5:1:2880",

            // Shorter rings than ours, which changes no update's work and spares 17 GB of empty files.
            .. from steps in (int[])[5, 60, 1440] from function in (string[])["AVERAGE", "MIN", "MAX"]
                select $"RRA:{function}:0.5:{steps}:48",
        ]);
        Parallel.For(1, work.Hosts, host => File.Copy(data.PathOf("host0.rrd"), data.PathOf($"host{host}.rrd")));
        var cost = await IngestCost.OfAsync(work, data.Path, async () =>
        {
            using var server = new ChildProcess(
                program, ["-g", "-F", "-l", $"127.0.0.1:{port}", "-b", data.Path, "-p", data.PathOf("pid")]);
            await Loopback.UntilListeningAsync(port);
            await SendUpdatesAsync(work, port);
            await server.StopAsync();
        });
        Assert.Equal($"{work.TimeOf(1, work.Minutes - 1)}\n",
            (await ChildProcess.RunAsync(rrdtool, "last", data.PathOf("host1.rrd"))).Output);
        return cost;
    }

    private static async Task SendUpdatesAsync(Workload work, int port)
    {
        ConcurrentBag<TcpClient> connections = [];
        await Senders.SendAsync(work, work.WriteRrdUpdate, () =>
        {
            var connection = new TcpClient("127.0.0.1", port) { NoDelay = true };
            var answers = new StreamReader(connection.GetStream());
            connections.Add(connection);
            return async (update, _) =>
            {
                await answers.BaseStream.WriteAsync(update);
                Assert.StartsWith("0 ", await answers.ReadLineAsync());
            };
        });
        connections.ToList().ForEach(connection => connection.Dispose());
    }
}
