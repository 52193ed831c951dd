using Argus.Eye.Flows.Records;

namespace Argus.Eye.Flows.Decoding;

/// <summary>
/// A Cisco ASA reports a connection's traffic in updates and again in its teardown, in either order. Whichever
/// kind is seen first counts for that connection, and the other kind is a repeat.
/// </summary>
internal sealed class ConnectionLedger
{
    private const int GenerationSize = 250_000;

    // A connection is forgotten when two generations fill up without an event from it.
    private Dictionary<(ulong Id, int Endpoints), FirewallEvent> _recent = [];
    private Dictionary<(ulong Id, int Endpoints), FirewallEvent> _older = [];

    public bool IsRepeat(in FlowRecord flow)
    {
        if (flow.Event is not (FirewallEvent.Updated or FirewallEvent.TornDown) || (flow.Bytes | flow.ReverseBytes) == 0)
        {
            return false;
        }

        var key = (flow.ConnectionId, HashCode.Combine(flow.Exporter, flow.Source, flow.Destination, flow.SourcePort, flow.DestinationPort));
        if (_recent.TryGetValue(key, out var counted))
        {
            return counted != flow.Event;
        }

        counted = _older.GetValueOrDefault(key, flow.Event);
        if (_recent.Count == GenerationSize)
        {
            (_recent, _older) = (_older, _recent);
            _recent.Clear();
        }

        _recent[key] = counted;
        return counted != flow.Event;
    }
}
