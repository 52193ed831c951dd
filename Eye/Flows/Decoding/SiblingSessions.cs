namespace Argus.Eye.Flows.Decoding;

/// <summary>
/// The NetFlow v9 sessions of one address. RFC 3954 tells exporters apart by address alone, so one may send from several ports;
/// but a failover pair or a NAT puts several behind one address.
/// </summary>
internal sealed class SiblingSessions
{
    public const int Limit = 64;

    /// <summary>The oldest first.</summary>
    public List<Session> All { get; } = [];

    public void Add(Session session)
    {
        All.RemoveAll(other => other.Key == session.Key);
        if (All.Count == Limit)
        {
            // An exporter that takes a new port for each datagram must not push out the one that sent its templates.
            var gone = All.Find(other => !other.DefinesFlows && !other.SendsOptions) ?? All[0];
            All.Remove(gone);
        }

        All.Add(session);
    }

    /// <summary>Puts a new session in the series of the port whose numbering it continues most closely.</summary>
    public void Join(Session session)
    {
        var closest = Session.SequenceTolerance + 1u;
        foreach (var other in All)
        {
            var step = session.Clock.Sequence - other.Clock.Sequence;
            if (step != 0 && step < closest && other.Key.Domain == session.Key.Domain && session.IsSameDevice(other))
            {
                (closest, session.Series) = (step, other.Series);
            }
        }
    }

    /// <summary>Whether a port is another exporter: it defines flows under the same source id, but in another series.</summary>
    public bool IsOtherExporter(ushort port, Session session)
    {
        foreach (var other in All)
        {
            if (other.Key == session.Key with { Port = port } && other.DefinesFlows && other.Series != session.Series)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether another port of the same exporter sent the datagram before this one.</summary>
    public bool Precede(Session session, uint sequence) => All.Exists(other =>
        other.Key.Domain == session.Key.Domain && other.NextSequence == sequence
        && !other.IsApartFrom(session) && session.IsSameDevice(other));
}
