using System.Buffers;
using Argus.Benchmarks.Ingest;

namespace Argus.Benchmarks.Scale;

/// <summary>A fleet in which each host has a token and devices of its own. It sends one minute's reports after another.</summary>
internal sealed class SteadyFleet
{
    // The fleet's minutes begin so long ago that the log can be filled at once, and no report be dated ahead.
    private const int Lead = 55;

    private readonly EyeWorkload _work;
    private readonly int _first;

    public SteadyFleet(int hosts, bool isTiny)
    {
        (Hosts, _first, Minute) = isTiny ? (hosts, 5, TimeSpan.FromSeconds(0.3)) : (hosts, 1440, TimeSpan.FromMinutes(1));
        _work = new(hosts, _first + Lead, ServerReport.Xml, kinds: hosts);
        Viewed = [.. Enumerable.Range(1, isTiny ? 1 : 20).Select(visit => visit * 7919 % hosts)];
    }

    public int Hosts { get; }

    public TimeSpan Minute { get; }

    /// <summary>The hosts whose pages are opened, in that order.</summary>
    public int[] Viewed { get; }

    /// <summary>Gives the hosts that will be viewed a day of history.</summary>
    public Task PostHistoryAsync(HttpClient client) => Task.WhenAll(Viewed.Distinct().Select(async host =>
    {
        for (var minute = -_first; minute < 0; minute++)
        {
            await PostAsync(client, host, minute);
        }
    }));

    /// <summary>As fast as the Head takes them.</summary>
    public Task PostAllAsync(HttpClient client, int minute) => Senders.PostAsync(
        _work with { Minutes = 1 }, (body, host, _) => _work.WriteReport(body, host, _first + minute), client, "/store",
        FleetTokens.Of);

    public async Task PostAsync(HttpClient client, int host, int minute)
    {
        var body = new ArrayBufferWriter<byte>(20_000);
        _work.WriteReport(body, host, _first + minute);
        await Senders.PostAsync(client, "/store", body.WrittenMemory, FleetTokens.Of(host));
    }
}
