using System.Collections.Concurrent;
using Argus.Eye.Contracts.Flows;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Reports;

namespace Argus.Head.Flows.Exploring;

/// <summary>Finds the devices that snmp probes poll, in the hosts' latest reports. Nothing is read until somebody asks.</summary>
internal sealed class SnmpDirectory(HostRegistry hosts)
{
    private static readonly TimeSpan Freshness = TimeSpan.FromMinutes(5);

    private readonly ConcurrentDictionary<(long Host, int Source), Reading> _readings = [];

    /// <summary>By their addresses. A device that two hosts poll comes first under the first name.</summary>
    public ILookup<FlowAddress, SnmpDevice> All()
    {
        foreach (var gone in _readings.Keys.Where(key => hosts.Find(key.Host)?.Source(key.Source) is null))
        {
            _readings.TryRemove(gone, out _);
        }

        return hosts.All.SelectMany(Of).OrderBy(device => device.Host, StringComparer.OrdinalIgnoreCase)
            .ToLookup(device => device.Address);
    }

    public IEnumerable<SnmpDevice> Of(MonitoredHost host) =>
        host.Sources.SelectMany(source => Of(host, source), (_, device) => device with { Host = host.Name });

    private IReadOnlyList<SnmpDevice> Of(MonitoredHost host, ReportSource source)
    {
        if (!_readings.TryGetValue((host.Id, source.Number), out var reading) || !reading.HoldsFor(source))
        {
            var xml = hosts.ReadXml(host, source);
            IReadOnlyList<SnmpDevice> found = xml?.Contains("<agent") == true
                ? [.. SnmpDevice.In(ReportParser.Parse(xml, source.Arrival).CreateNavigator(), host.Name)]
                : [];

            // A poll that failed lists no interfaces, which is just when their names are wanted.
            var hasFailed = found.All(device => device.Ports.Count == 0) && source.ProbeErrors.Count > 0;
            _readings[(host.Id, source.Number)] = reading = new(
                source.Arrival, source.ShapeId, hasFailed ? reading?.Devices ?? found : found);
        }

        return reading.Devices;
    }

    private sealed record Reading(DateTimeOffset Arrival, long? ShapeId, IReadOnlyList<SnmpDevice> Devices)
    {
        // A report of the same shape cannot have gained a device, so most of a fleet is read only once.
        public bool HoldsFor(ReportSource source) =>
            source.ShapeId == ShapeId && (source.Arrival - Arrival < Freshness || (ShapeId is not null && Devices.Count == 0));
    }
}
