using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Network;

/// <summary>Bytes, packets, errors and drops of network interfaces, from /proc/net/dev.</summary>
internal sealed partial class NetworkProbe(NameFilter filter, SystemRoot system) : IProbe
{
    private const int FieldsEachWay = 8;

    public string Name => "network";

    public Task<ProbeResult> RunAsync(CancellationToken cancellation)
    {
        var wanted = SystemRoot.Lines(system.ReadAsMachine("net/dev")).Select(Parse).OfType<InterfaceCounters>()
            .Where(IsWanted)
            .OrderBy(found => found.Name, StringComparer.Ordinal)
            .ToList();
        var stacked = new InterfaceStack(system).StackedAmong(wanted.Select(found => found.Name).ToHashSet());
        var interfaces = wanted.Select(
            (found, index) => found.ToElement(StateOf(found.Name), index, stacked.Contains(found.Name)))
            .ToList();
        var note = ProbeElement.Note(filter.IsEmpty ? "No lasting interface has traffic." : $"No interface matches {filter}.");
        return Task.FromResult(new ProbeResult(ProbeElement.Of(Name, interfaces.Count > 0 ? interfaces : note)));
    }

    // Old kernels leave no space between the colon and a long number.
    private static InterfaceCounters? Parse(string line)
    {
        var colon = line.LastIndexOf(':');
        var fields = SystemRoot.Fields(line[(colon + 1)..]);
        return colon < 0 || fields.Length < 2 * FieldsEachWay ? null : new(line[..colon].Trim(), From(0), From(FieldsEachWay));

        Traffic From(int first) => new(At(first), At(first + 1), At(first + 2), At(first + 3));

        ulong At(int field) => SystemRoot.Number(fields[field]);
    }

    private bool IsWanted(InterfaceCounters found) =>
        filter.IsEmpty ? found.HasBeenUsed && !LoopbackOrShortLived().IsMatch(found.Name) : filter.Matches(found.Name);

    private string StateOf(string name) => system.ReadIfPresent($"sys/class/net/{name}/operstate")?.Trim() ?? "unknown";

    // Containers and virtual machines get a new interface at each start, and each would leave series behind.
    [GeneratedRegex(@"^(lo$|veth|cali|lxc(?!br)|azv|vnet\d|macvtap\d|vif\d"
        + @"|fw(br|pr|ln)\d|tap(\d+i\d|[0-9a-f]{8})|(br-|eni|gke)[0-9a-f]{11})")]
    private static partial Regex LoopbackOrShortLived();
}
