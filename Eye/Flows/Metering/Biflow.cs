using System.Runtime.InteropServices;
using Argus.Eye.Flows.Applications;

namespace Argus.Eye.Flows.Metering;

[Flags]
internal enum EndState : byte
{
    None = 0,
    HasSequence = 1,
    HasSentData = 2,
    HasFinished = 4,
}

/// <summary>One end of a flow, and what it has sent since the flow's last record.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal struct FlowEnd
{
    public FlowAddress Address;
    public ulong Bytes;
    public uint Packets;
    public uint NextSequence;
    public ushort Port;
    public byte TcpFlags;
    public EndState State;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Is(FlowAddress address, ushort port) =>
        ((Address.High ^ address.High) | (Address.Low ^ address.Low) | (uint)(Port ^ port)) == 0;
}

/// <summary>Both directions of a flow in the cache, in two lines of the processor's cache. End 0 began it.</summary>
[StructLayout(LayoutKind.Sequential, Size = 128)]
internal struct Biflow
{
    public BothEnds Ends;

    /// <summary>Unix microseconds, as is the end.</summary>
    public long Start;

    public long End;
    public uint Channel;
    public uint Hash;
    public uint RoundTrip;
    public uint Retransmissions;
    public uint Patterns;
    public Inspection Inspection;
    public ushort Icmp;
    public byte Tos;

    /// <summary>It was reset, or both ends have finished.</summary>
    public bool IsClosed;

    /// <summary>All that it counted has been exported. It is kept for its direction, application and name.</summary>
    public bool IsResting;

    /// <summary>It has rested before.</summary>
    public bool IsLasting;

    public readonly byte Protocol => (byte)Channel;

    [InlineArray(2)]
    internal struct BothEnds
    {
        private FlowEnd _first;
    }
}
