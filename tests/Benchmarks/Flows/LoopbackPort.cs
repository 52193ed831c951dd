using System.Net;
using Argus.Benchmarks.Measuring;

namespace Argus.Benchmarks.Flows;

/// <summary>A free UDP port for a collector, whose socket is watched through /proc.</summary>
internal sealed class LoopbackPort
{
    public int Number { get; } = Usage.FreePort();

    /// <summary>Waits for the collector to listen, and afterwards for it to read the last datagram.</summary>
    public async Task SendAsync(Func<IPEndPoint, Task> send)
    {
        await Eventually.True(() => QueuedBytes() is not null, "the collector to listen");
        await send(new(IPAddress.Loopback, Number));
        await Eventually.True(() => QueuedBytes() == 0, "the collector to read its last datagram");
    }

    private long? QueuedBytes() => File.ReadLines("/proc/net/udp")
        .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        .Where(fields => fields[1].EndsWith($":{Number:X4}", StringComparison.Ordinal))
        .Select(long? (fields) => Convert.ToInt64(fields[4].Split(':')[1], 16))
        .FirstOrDefault();
}
