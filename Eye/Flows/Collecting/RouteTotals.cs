using Argus.Eye.Flows.Matching;
using Argus.Eye.Flows.Tables;

namespace Argus.Eye.Flows.Collecting;

/// <summary>
/// Bytes by exporter, protocol and interface. Flows are first added up by all of those together, so that each flow needs one
/// lookup and not four.
/// </summary>
internal sealed class RouteTotals(int maxSeries)
{
    private readonly KeyTable<Route, ulong> _waiting = new(capacity: 1024);
    private readonly Breakdown<AddressKey> _exporters = new(maxSeries);
    private readonly Breakdown<ServiceKey> _protocols = new(maxSeries);
    private readonly Breakdown<InterfaceKey> _interfaces = new(maxSeries);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in OneWayFlow flow, ulong bytes)
    {
        var route = new Route(flow.Exporter, flow.InInterface, flow.OutInterface, flow.Protocol);
        ref var waiting = ref new KeyTable<Route, ulong>.Lookup(_waiting).FindAtHome(route, _waiting.HashOf(route));
        (Unsafe.IsNullRef(ref waiting) ? ref FindOrAdd(flow) : ref waiting) += bytes;
    }

    /// <summary>A twin counts only on the interfaces that the counted record lacks.</summary>
    public void AddTwin(in FlowRecord twin)
    {
        var (forward, reverse) = (new OneWayFlow(twin, reverse: false).Bytes, new OneWayFlow(twin, reverse: true).Bytes);
        var input = (twin.Twin & Twin.AddsInInterface) == 0 ? 0 : twin.InInterface;
        var output = (twin.Twin & Twin.AddsOutInterface) == 0 ? 0 : twin.OutInterface;
        ShareAmongInterfaces(new(twin.Exporter, input, output, twin.Protocol), forward);
        if (reverse != 0)
        {
            ShareAmongInterfaces(new(twin.Exporter, output, input, twin.Protocol), reverse);
        }
    }

    public (List<BreakdownEntry<AddressKey>> Exporters, List<BreakdownEntry<ServiceKey>> Protocols,
        List<BreakdownEntry<InterfaceKey>> Interfaces) Read(TimeSpan interval)
    {
        ShareOut();
        return (_exporters.Read(interval), _protocols.Read(interval), _interfaces.Read(interval));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private ref ulong FindOrAdd(OneWayFlow flow)
    {
        var route = new Route(flow.Exporter, flow.InInterface, flow.OutInterface, flow.Protocol);
        if (Unsafe.IsNullRef(ref _waiting.FindOrAdd(route)))
        {
            ShareOut();
        }

        return ref _waiting.FindOrAdd(route);
    }

    // In order of first arrival, which decides the keys that get a series.
    private void ShareOut()
    {
        foreach (var (route, bytes) in _waiting.Entries)
        {
            Share(route, bytes);
        }

        _waiting.Clear();
    }

    private void Share(Route route, ulong bytes)
    {
        _exporters.Add(new(route.Exporter), bytes);
        if (bytes == 0)
        {
            return;
        }

        _protocols.Add(new(route.Protocol, 0), bytes);
        ShareAmongInterfaces(route, bytes);
    }

    private void ShareAmongInterfaces(Route route, ulong bytes)
    {
        if (route.In != 0)
        {
            _interfaces.Add(new(route.Exporter, route.In, IsOut: false), bytes);
        }

        if (route.Out != 0)
        {
            _interfaces.Add(new(route.Exporter, route.Out, IsOut: true), bytes);
        }
    }

    private readonly record struct Route(FlowAddress Exporter, uint In, uint Out, byte Protocol) : ITableKey<Route>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Equals(Route other) =>
            ((Exporter.High ^ other.Exporter.High) | (Exporter.Low ^ other.Exporter.Low) | (In ^ other.In)
                | (Out ^ other.Out) | (uint)(Protocol ^ other.Protocol)) == 0;

        public override int GetHashCode() => (int)Hash(0);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong Hash(ulong seed) =>
            KeyHash.Of(
                Exporter.Low + Protocol * 0x0101_0000_0000_0000UL, KeyHash.Of(Exporter.High + ((ulong)In << 32 | Out), seed));
    }
}
