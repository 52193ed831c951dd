namespace Argus.Benchmarks.Simulation;

/// <summary>Servers, a switch and a web site, with a few faults: a full disk, a machine short of memory, and a reboot.</summary>
internal sealed class SimulatedFleet
{
    private static readonly (string Name, string Tags, double Cpu, double Memory, double Disk, double BytesPerSecond)[] Kinds =
    [
        ("web", "web production", 42, 55, 38, 9e6),
        ("db", "database production", 33, 78, 71, 4e6),
        ("cache", "production", 14, 68, 12, 14e6),
        ("build", "ci", 58, 41, 64, 1.5e6),
        ("mail", "production", 7, 32, 52, 2e5),
        ("backup", "storage", 11, 18, 80, 5e6),
    ];

    private readonly HttpClient _client;
    private readonly List<SimulatedHost> _hosts;

    /// <param name="servers">Named web-01, db-01, cache-01, build-01, mail-01, backup-01, web-02 and so on.</param>
    public SimulatedFleet(HttpClient client, int servers, int ports)
    {
        _client = client;
        var now = DateTimeOffset.UtcNow;
        _hosts =
        [
            .. Enumerable.Range(0, servers).Select(index =>
            {
                var (kind, size) = (Kinds[index % Kinds.Length], 0.65 + new Random(index).NextDouble() / 2);
                return new SimulatedServer($"{kind.Name}-{index / Kinds.Length + 1:00}", kind.Tags, index, now)
                {
                    Cpu = kind.Cpu * size,
                    Memory = index == 8 ? 95 : kind.Memory * size,
                    Disk = index == 1 ? 93.4 : Math.Min(kind.Disk * size, 87),
                    BytesPerSecond = kind.BytesPerSecond * size,
                    Reboot = index == 0 ? now.AddHours(-9) : now.AddDays(-12 - index),
                };
            }),
            new SimulatedSwitch("switch-01", ports),
            new SimulatedSite("shop"),
        ];
    }

    /// <summary>Older days get fewer reports, so that a month takes seconds.</summary>
    public Task PostHistoryAsync(TimeSpan length)
    {
        var now = DateTimeOffset.UtcNow;
        List<(DateTimeOffset Time, int Seconds)> turns = [];
        for (var time = now; time >= now - length; time = time.AddSeconds(-turns[^1].Seconds))
        {
            turns.Add((time, (now - time).TotalHours switch { < 1 => 60, < 25 => 180, _ => 3600 }));
        }

        turns.Reverse();
        return ForEachHostAsync(async host =>
        {
            foreach (var (time, seconds) in turns)
            {
                await PostAsync(host.Report(time, seconds, isReplay: time < now));
            }
        });
    }

    public Task PostFlowsAsync(TimeSpan length) => new SimulatedFlows(DateTimeOffset.UtcNow).PostAsync(_client, length);

    public Task PostNowAsync() => ForEachHostAsync(host => PostAsync(host.Report(DateTimeOffset.UtcNow, 60, isReplay: false)));

    private Task ForEachHostAsync(Func<SimulatedHost, Task> post) =>
        Parallel.ForEachAsync(_hosts, new ParallelOptions { MaxDegreeOfParallelism = 32 }, async (host, _) => await post(host));

    private async Task PostAsync(string report)
    {
        using var content = new StringContent(report);
        using var response = await _client.PostAsync("store", content);
        if (!response.IsSuccessStatusCode)
        {
            throw new HttpRequestException(
                $"The Head answered {(int)response.StatusCode}: {await response.Content.ReadAsStringAsync()}");
        }
    }
}
