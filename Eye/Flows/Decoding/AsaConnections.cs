namespace Argus.Eye.Flows.Decoding;

/// <summary>
/// A Cisco ASA reports a connection's traffic in updates and again in its teardown, in either order. Whichever
/// kind is seen first counts for that connection, and the other kind is a repeat.
/// </summary>
internal sealed class AsaConnections
{
    private readonly Generations<(ulong Id, int Endpoints), FirewallEvent> _counted = new(generationSize: 250_000);

    public bool IsRepeat(in FlowRecord flow)
    {
        if (flow.Event is not (FirewallEvent.Updated or FirewallEvent.TornDown) || (flow.Bytes | flow.ReverseBytes) == 0)
        {
            return false;
        }

        var key = (flow.ConnectionId,
            HashCode.Combine(flow.Exporter, flow.Source, flow.Destination, flow.SourcePort, flow.DestinationPort));
        if (!_counted.TryGet(key, out var counted))
        {
            counted = flow.Event;
        }

        _counted.Set(key, counted);
        return counted != flow.Event;
    }
}
