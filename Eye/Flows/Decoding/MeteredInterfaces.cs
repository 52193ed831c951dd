namespace Argus.Eye.Flows.Decoding;

/// <summary>
/// The interfaces on which exporters have lately metered traffic. It only leads to advice, and changes no total.
/// </summary>
internal sealed class MeteredInterfaces
{
    private const int GenerationSize = 20_000;
    private const long LifetimeMilliseconds = 600_000;

    // The key with interface 0 holds the interface on which the exporter metered last.
    private readonly Generations<Key, (uint Interface, long LastSeen)> _meters = new(GenerationSize);

    /// <summary>Notes where a record was metered. True if its traffic may also be metered in the other direction.</summary>
    public bool MayMeterTwice(in FlowRecord flow, long now)
    {
        var (near, far, opposite) = flow.Direction == ObservedAt.Ingress
            ? (flow.InInterface, flow.OutInterface, ObservedAt.Egress)
            : (flow.OutInterface, flow.InInterface, ObservedAt.Ingress);

        // A probe on one link, such as softflowd, gives that link as both interfaces and sees each packet once.
        if (near == 0 || near == far)
        {
            return false;
        }

        _meters.Set(new(flow.Exporter, near, flow.Direction), (near, now));
        _meters.Set(new(flow.Exporter, 0, flow.Direction), (near, now));
        return _meters.TryGet(new(flow.Exporter, far, opposite), out var other)
            && other.Interface != near && now - other.LastSeen <= LifetimeMilliseconds;
    }

    private readonly record struct Key(FlowAddress Exporter, uint Interface, ObservedAt Direction)
    {
        // Senders choose these numbers, so the hash is seeded.
        public override int GetHashCode() => HashCode.Combine(Exporter, Interface, Direction);
    }
}
