using System.Net.NetworkInformation;
using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Network;

/// <summary>Network interfaces as .NET reports them on any system.</summary>
internal sealed class PortableNetworkProbe(NameFilter filter) : IProbe
{
    public string Name => "network";

    /// <summary>Windows repeats an adapter for each filter on it, as in "Ethernet-QoS Packet Scheduler-0000".</summary>
    public static bool IsFilterLayer(string name, string[] names) => name is [.., '-', '0', '0', _, _]
        && names.Any(adapter => name.Length > adapter.Length + 6 && name.StartsWith($"{adapter}-", StringComparison.Ordinal));

    public Task<ProbeResult> RunAsync(CancellationToken cancellation)
    {
        var all = NetworkInterface.GetAllNetworkInterfaces();
        var names = Array.ConvertAll(all, nic => nic.Name);
        var interfaces = all
            .Where(nic => !IsFilterLayer(nic.Name, names) || filter.MatchesWhole(nic.Name))
            .Where(nic => filter.IsEmpty ? nic.NetworkInterfaceType != NetworkInterfaceType.Loopback : filter.Matches(nic.Name))
            .Select(nic => (Counters: Read(nic), State: nic.OperationalStatus.ToString().ToLowerInvariant()))
            .Where(found => found.Counters.HasBeenUsed || !filter.IsEmpty)
            .Select((found, index) => found.Counters.ToElement(found.State, index));
        return Task.FromResult(new ProbeResult(ProbeElement.Of(Name, interfaces)));
    }

    private static InterfaceCounters Read(NetworkInterface nic)
    {
        var counts = nic.GetIPStatistics();
        var packetsIn = counts.UnicastPacketsReceived + counts.NonUnicastPacketsReceived;
        var packetsOut = counts.UnicastPacketsSent + (OperatingSystem.IsLinux() ? 0 : counts.NonUnicastPacketsSent);
        var dropsIn = (ulong)counts.IncomingPacketsDiscarded;
        var dropsOut = OperatingSystem.IsMacOS() ? null : (ulong?)counts.OutgoingPacketsDiscarded;
        return new(
            nic.Name,
            new((ulong)counts.BytesReceived, (ulong)packetsIn, (ulong)counts.IncomingPacketsWithErrors, dropsIn),
            new((ulong)counts.BytesSent, (ulong)packetsOut, (ulong)counts.OutgoingPacketsWithErrors, dropsOut));
    }
}
