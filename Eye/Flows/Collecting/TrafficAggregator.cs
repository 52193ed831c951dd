using Argus.Eye.Flows.Decoding;
using Argus.Eye.Flows.Matching;
using Argus.Eye.Flows.Tables;

namespace Argus.Eye.Flows.Collecting;

/// <summary>Adds records up. It does no I/O and allocates nothing for a record. Not thread-safe.</summary>
internal sealed class TrafficAggregator(FlowsOptions options) : IFlowSink
{
    private const int ManyKeys = 16_384;
    private const int SomeKeys = 4096;
    private const int FewKeys = 2048;

    private readonly RouteTotals _routes = new(options.MaxSeries);
    private readonly NamedCounters _counters = new(options.Rules, options.MaxSeries);
    private readonly TopTable<AddressKey> _sources = new(ManyKeys);
    private readonly TopTable<AddressKey> _destinations = new(ManyKeys);
    private readonly TopTable<AddressPair> _conversations = new(SomeKeys);
    private readonly TopTable<ServiceKey> _services = new(SomeKeys);
    private readonly TopTable<NameKey> _applications = new(FewKeys);
    private readonly TopTable<NameKey> _serverNames = new(FewKeys);
    private readonly TopTable<EndsAndService> _denials = new(FewKeys);

    private readonly (NamedElement Element, TopTable<ValueKey> Values)[] _elements =
        [.. options.Elements.Select(element => (element, new TopTable<ValueKey>(FewKeys)))];

    private RunningCounter _records;
    private RunningCounter _bytes;
    private RunningCounter _packets;
    private RunningCounter _denied;

    public void Add(in FlowRecord flow)
    {
        _records.Add(1);
        if (flow.Twin != Twin.None)
        {
            _routes.AddTwin(flow);
            return;
        }

        var forward = new OneWayFlow(flow, reverse: false);
        if (flow.Event == FirewallEvent.Denied)
        {
            var service = new ServiceKey(flow.Protocol, forward.HasPorts ? flow.DestinationPort : default);
            _denied.Add(1);
            _denials.Add(new(new(flow.Source, flow.Destination), service), weight: 1, packets: 0);
        }

        if (flow.IsRepeat)
        {
            return;
        }

        Add(forward, flow);
        if ((flow.ReverseBytes | flow.ReversePackets) != 0)
        {
            Add(new OneWayFlow(flow, reverse: true), flow);
        }
    }

    /// <summary>Ends the interval, which lasted this long.</summary>
    public TrafficSummary Summarize(TimeSpan interval)
    {
        var (exporters, protocols, interfaces) = _routes.Read(interval);
        return new(
            Interval: interval,
            Records: _records.Read(),
            Bytes: _bytes.Read(),
            Packets: _packets.Read(),
            Denied: _denied.Read(),
            Exporters: exporters,
            Interfaces: interfaces,
            Protocols: protocols,
            Counters: _counters.Read(interval),
            Sources: _sources.Take(options.Top),
            Destinations: _destinations.Take(options.Top),
            Conversations: _conversations.Take(options.Top),
            Services: _services.Take(options.Top),
            Applications: _applications.Take(options.Top),
            ServerNames: _serverNames.Take(options.Top),
            Elements: [.. _elements.Select(each => (each.Element, each.Values.Take(options.Top)))],
            Denials: _denials.Take(options.Top));
    }

    private void Add(in OneWayFlow flow, in FlowRecord record)
    {
        _bytes.Add(flow.Bytes);
        _packets.Add(flow.Packets);
        _routes.Add(flow);
        if (flow.Bytes == 0)
        {
            return;
        }

        _counters.Add(flow);
        Rank(flow);
        if (record.Elements is { } elements)
        {
            Rank(flow, elements.All);
        }
    }

    private void Rank(in OneWayFlow flow, IReadOnlyList<NamedValue> values)
    {
        foreach (var (element, table) in _elements)
        {
            for (var index = 0; index < values.Count; index++)
            {
                if (ReferenceEquals(values[index].Element, element))
                {
                    table.Add(ValueKey.Of(values[index].Bytes.Span), flow.Bytes, flow.Packets);
                    break;
                }
            }
        }
    }

    private void Rank(in OneWayFlow flow)
    {
        _sources.Add(new(flow.Source), flow.Bytes, flow.Packets);
        _destinations.Add(new(flow.Destination), flow.Bytes, flow.Packets);
        _conversations.Add(AddressPair.Unordered(flow.Source, flow.Destination), flow.Bytes, flow.Packets);
        _services.Add(flow.Service, flow.Bytes, flow.Packets);
        if (flow.Record.Application is { } application)
        {
            _applications.Add(new(application), flow.Bytes, flow.Packets);
        }

        if (flow.Record.ServerName is { } serverName)
        {
            _serverNames.Add(new(serverName), flow.Bytes, flow.Packets);
        }
    }
}
