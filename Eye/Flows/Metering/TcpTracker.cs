namespace Argus.Eye.Flows.Metering;

/// <summary>Follows a connection's handshake, sequence numbers and end.</summary>
internal static class TcpTracker
{
    /// <summary>Whether the packet opens another connection between the same ports.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool StartsAnew(in Biflow flow, int side, in Packet packet)
    {
        if ((packet.TcpFlags & (TcpFlag.Syn | TcpFlag.Ack)) != TcpFlag.Syn)
        {
            return false;
        }

        // A SYN that comes late, or again, lies a little before what has been sent since.
        var sentSince = flow.Ends[side].NextSequence - packet.Sequence - 1;
        return (flow.Ends[side].State & EndState.HasSequence) == 0
            ? flow.IsClosed
            : sentSince > (flow.IsClosed || flow.IsLasting ? packet.PayloadLength : ushort.MaxValue);
    }

    /// <summary>Gives how many bytes that come before this packet's have not been seen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Track(ref Biflow flow, int side, in Packet packet)
    {
        ref var end = ref flow.Ends[side];
        var (flags, length) = (packet.TcpFlags, packet.PayloadLength);
        if ((flags & (TcpFlag.Syn | TcpFlag.Fin | TcpFlag.Reset)) != 0)
        {
            length += TrackEnds(ref flow, side, flags);
        }
        else if ((end.TcpFlags & (TcpFlag.Syn | TcpFlag.Ack)) == TcpFlag.Syn)
        {
            TimeHandshake(ref flow, side, packet);
        }

        end.TcpFlags |= flags;
        if (length == 0)
        {
            return 0;
        }

        var next = packet.Sequence + length;
        var gap = (end.State & EndState.HasSequence) == 0 ? 0 : (int)(packet.Sequence - end.NextSequence);
        end.State |= EndState.HasSequence;
        if (gap < 0)
        {
            var isKeepAlive = gap == -1 && length == 1 && packet.PayloadLength == 1;
            flow.Retransmissions += isKeepAlive ? 0u : 1u;
            next = (int)(next - end.NextSequence) > 0 ? next : end.NextSequence;
        }

        end.NextSequence = next;
        return gap;
    }

    /// <summary>Gives the sequence numbers that the flags take up.</summary>
    private static uint TrackEnds(ref Biflow flow, int side, byte flags)
    {
        flow.Ends[side].State |= (flags & TcpFlag.Fin) == 0 ? EndState.None : EndState.HasFinished;
        flow.IsClosed |= (flags & TcpFlag.Reset) != 0 || (flow.Ends[0].State & flow.Ends[1].State & EndState.HasFinished) != 0;
        return (flags & (TcpFlag.Syn | TcpFlag.Fin)) == 0 ? 0u : 1u;
    }

    // If part of the handshake was sent twice, nobody knows which was answered.
    private static void TimeHandshake(ref Biflow flow, int side, in Packet packet)
    {
        if (side == 0 && (packet.TcpFlags & TcpFlag.Ack) != 0 && (flow.Ends[1].TcpFlags & TcpFlag.Syn) != 0
            && flow.Retransmissions == 0)
        {
            flow.RoundTrip = (uint)Math.Clamp(packet.Time - flow.Start, 1, uint.MaxValue);
        }
    }
}
