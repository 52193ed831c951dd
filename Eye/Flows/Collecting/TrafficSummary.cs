using Argus.Eye.Flows.Tables;

namespace Argus.Eye.Flows.Collecting;

/// <summary>The traffic as it stood at one report, detached from the tables that go on counting.</summary>
/// <param name="Denials">Weighed by flows, where the others are weighed by bytes.</param>
internal sealed record TrafficSummary(
    TimeSpan Interval,
    CounterValue Records,
    CounterValue Bytes,
    CounterValue Packets,
    CounterValue Denied,
    List<BreakdownEntry<AddressKey>> Exporters,
    List<BreakdownEntry<InterfaceKey>> Interfaces,
    List<BreakdownEntry<ServiceKey>> Protocols,
    CounterReading[] Counters,
    TopList<AddressKey> Sources,
    TopList<AddressKey> Destinations,
    TopList<AddressPair> Conversations,
    TopList<ServiceKey> Services,
    TopList<NameKey> Applications,
    TopList<NameKey> ServerNames,
    List<(NamedElement Element, TopList<ValueKey> Values)> Elements,
    TopList<EndsAndService> Denials);
