using System.Net;
using Argus.Eye.Contracts.Batches;
using Argus.Eye.Contracts.Flows;

namespace Argus.Benchmarks.Simulation;

/// <summary>
/// An office's flows through the simulated switch and a firewall. One machine fills the uplink, and one outside scans.
/// </summary>
internal sealed class SimulatedFlows(DateTimeOffset now)
{
    public const string Hog = "10.1.0.77";

    private static readonly (string Address, byte Protocol, ushort Port, string Application, uint As, double Bytes)[] Services =
    [
        ("198.51.100.20", 6, 443, "video", 64500, 4e8), ("198.51.100.140", 17, 443, "quic", 64500, 2e8),
        ("203.0.113.9", 6, 443, "https", 64501, 1e8),
        ("2001:db8:40::1b", 6, 443, "https", 64502, 8e7), ("203.0.113.25", 6, 993, "imaps", 64503, 9e6),
        ("203.0.113.80", 6, 22, "ssh", 64504, 2e7),
        ("198.51.100.53", 17, 53, "dns", 64505, 400), ("203.0.113.123", 17, 123, "ntp", 64506, 90),
    ];

    private readonly Random _random = new(8);

    /// <summary>The hog sends from 45 to 35 minutes ago.</summary>
    public async Task PostAsync(HttpClient client, TimeSpan length)
    {
        var body = new BatchBuilder([]);
        foreach (var flow in Enumerable.Range(1, (int)length.TotalMinutes).Reverse().SelectMany(OfMinute))
        {
            while (!body.TryAdd(flow))
            {
                await SendAsync(client, body);
            }
        }

        await SendAsync(client, body);
    }

    private static FlowAddress Address(string text) => FlowAddress.From(IPAddress.Parse(text));

    private async Task SendAsync(HttpClient client, BatchBuilder body)
    {
        var header = new BatchHeader(
            Guid.NewGuid(), now.ToUnixTimeMilliseconds(), body.Records, body.Written.Length, default, "web-01");
        using var content = new ByteArrayContent(header.Pack(body.Written, new()));
        using var response = await client.PostAsync("store/flows", content);
        response.EnsureSuccessStatusCode();
        body.Clear();
    }

    private IEnumerable<FlowRecord> OfMinute(int ago)
    {
        var time = now.AddMinutes(-ago);
        var activity = 1 - 0.45 * Math.Cos((time.UtcDateTime.TimeOfDay.TotalHours - 3) / 12 * Math.PI);
        for (var count = 0; count < 24; count++)
        {
            var (service, desk) = (Services[count % Services.Length], (int)Math.Pow(40, _random.NextDouble()) + 10);
            var client = service.Address.Contains(':') ? $"2001:db8:1::{desk}" : $"10.1.{desk % 3}.{desk}";
            var bytes = service.Bytes * activity * (0.5 + _random.NextDouble());
            var request = Flow(time.AddSeconds(_random.Next(5)), client, service.Address, service.Protocol, service.Port,
                bytes / 20) with
            { Application = service.Application, DestinationAs = service.As };
            yield return request;
            yield return request with
            {
                Source = request.Destination,
                Destination = request.Source,
                SourcePort = request.DestinationPort,
                DestinationPort = request.SourcePort,
                SourceAs = service.As,
                DestinationAs = 0,
                InInterface = request.OutInterface,
                OutInterface = request.InInterface,
                Start = request.Start + 20,
                Bytes = (ulong)bytes,
                Packets = (ulong)(bytes / 1400) + 1,
            };
        }

        if (ago is > 35 and <= 45)
        {
            yield return Flow(time, Hog, "203.0.113.200", 6, 873, 6.6e9) with
            {
                Application = "rsync",
                SourcePort = 50122,
                End = time.AddMinutes(1).ToUnixTimeMilliseconds(),
            };
        }

        var probe = Flow(
            time, $"198.51.100.{_random.Next(240, 243)}", "192.0.2.80", 6, (ushort)(_random.Next(2) == 0 ? 23 : 3389), 60);
        yield return probe with
        {
            Exporter = Address("192.0.2.254"),
            End = probe.Start,
            Event = FirewallEvent.Denied,
            IngressAcl = new(0x433a1af1, 0x5d2c90be, 0),
        };
    }

    private FlowRecord Flow(DateTimeOffset start, string source, string destination, byte protocol, ushort port, double bytes) =>
        new()
        {
            Exporter = Address("192.0.2.1"),
            Format = FlowFormat.Ipfix,
            Start = start.ToUnixTimeMilliseconds(),
            End = start.ToUnixTimeMilliseconds() + (bytes < 1000 ? 30 : 55_000),
            Source = Address(source),
            Destination = Address(destination),
            SourcePort = (ushort)_random.Next(32768, 61000),
            DestinationPort = port,
            Protocol = protocol,
            Bytes = (ulong)bytes + 60,
            Packets = (ulong)(bytes / 1000) + 1,
            Sampling = 1,
            InInterface = 2,
            OutInterface = 1,
        };
}
