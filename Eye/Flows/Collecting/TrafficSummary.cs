namespace Argus.Eye.Flows.Collecting;

/// <summary>The traffic as it stood at one report, detached from the tables that go on counting.</summary>
internal sealed record TrafficSummary
{
    public required TimeSpan Interval { get; init; }

    public required CounterValue Records { get; init; }

    public required CounterValue Bytes { get; init; }

    public required CounterValue Packets { get; init; }

    public required CounterValue Denied { get; init; }

    public required List<BreakdownEntry<AddressKey>> Exporters { get; init; }

    public required List<BreakdownEntry<InterfaceKey>> Interfaces { get; init; }

    public required List<BreakdownEntry<ServiceKey>> Protocols { get; init; }

    public required CounterReading[] Counters { get; init; }

    public required TopList<AddressKey> Sources { get; init; }

    public required TopList<AddressKey> Destinations { get; init; }

    public required TopList<AddressPair> Conversations { get; init; }

    public required TopList<ServiceKey> Services { get; init; }

    public required TopList<ApplicationKey> Applications { get; init; }

    public required List<(NamedElement Element, TopList<ValueKey> Values)> Elements { get; init; }

    /// <summary>Weighed by flows, where the others are weighed by bytes.</summary>
    public required TopList<DenialKey> Denials { get; init; }
}
