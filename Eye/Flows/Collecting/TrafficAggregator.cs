using Argus.Eye.Flows.Decoding;
using Argus.Eye.Flows.Matching;
using Argus.Eye.Flows.Tables;

namespace Argus.Eye.Flows.Collecting;

/// <summary>Adds records up. It does no I/O and allocates nothing for a record. Not thread-safe.</summary>
internal sealed class TrafficAggregator(FlowsOptions options) : IFlowSink
{
    private const int FewKeys = 2048;

    private readonly RouteTotals _routes = new(options.MaxSeries);
    private readonly NamedCounters _counters = new(options.Rules, options.MaxSeries);
    private readonly TopLists _tops = new();
    private readonly TopTable<NameKey> _applications = new(FewKeys);
    private readonly TopTable<NameKey> _serverNames = new(FewKeys);
    private readonly TopTable<EndsAndService> _denials = new(FewKeys);

    private readonly (NamedElement Element, TopTable<ValueKey> Values)[] _elements =
        [.. options.Elements.Select(element => (element, new TopTable<ValueKey>(FewKeys)))];

    private readonly bool _hasCounters = options.Rules.Count > 0;

    private RunningCounter _records;
    private RunningCounter _bytes;
    private RunningCounter _packets;
    private RunningCounter _denied;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in FlowRecord flow)
    {
        _records.Add(1);
        if ((flow.Twin != Twin.None | flow.IsRepeat | flow.Event == FirewallEvent.Denied) && !AddUnusual(flow))
        {
            return;
        }

        Add(new OneWayFlow(flow, reverse: false));
        if ((flow.ReverseBytes | flow.ReversePackets) != 0)
        {
            AddReverse(flow);
        }
    }

    /// <summary>Ends the interval, which lasted this long.</summary>
    public TrafficSummary Summarize(TimeSpan interval)
    {
        _tops.CountWaiting();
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
            Sources: _tops.Sources.Take(options.Top),
            Destinations: _tops.Destinations.Take(options.Top),
            Conversations: _tops.Conversations.Take(options.Top),
            Services: _tops.Services.Take(options.Top),
            Applications: _applications.Take(options.Top),
            ServerNames: _serverNames.Take(options.Top),
            Elements: [.. _elements.Select(each => (each.Element, each.Values.Take(options.Top)))],
            Denials: _denials.Take(options.Top));
    }

    /// <summary>False if other records carry its traffic.</summary>
    private bool AddUnusual(in FlowRecord flow)
    {
        if (flow.Twin != Twin.None)
        {
            _routes.AddTwin(flow);
            return false;
        }

        if (flow.Event == FirewallEvent.Denied)
        {
            var service = new ServiceKey(flow.Protocol, Ports.ArePartOf(flow.Protocol) ? flow.DestinationPort : default);
            _denied.Add(1);
            _denials.Add(new(new(flow.Source, flow.Destination), service), weight: 1, packets: 0);
        }

        return !flow.IsRepeat;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AddReverse(in FlowRecord flow) => Add(new OneWayFlow(flow, reverse: true));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(in OneWayFlow flow)
    {
        var (bytes, packets) = (flow.Bytes, flow.Packets);
        _bytes.Add(bytes);
        _packets.Add(packets);
        _routes.Add(flow, bytes);
        if (bytes == 0)
        {
            return;
        }

        _tops.Add(flow, bytes, packets);
        if (_hasCounters || flow.Record.Application is not null || flow.Record.ServerName is not null
            || flow.Record.Elements is not null)
        {
            AddNamed(flow);
        }
    }

    // By value, so that the caller can keep its flow in registers.
    private void AddNamed(OneWayFlow flow)
    {
        _counters.Add(flow);
        if (flow.Record.Application is { } application)
        {
            _applications.Add(new(application), flow.Bytes, flow.Packets);
        }

        if (flow.Record.ServerName is { } serverName)
        {
            _serverNames.Add(new(serverName), flow.Bytes, flow.Packets);
        }

        if (flow.Record.Elements is { } elements)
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
}
