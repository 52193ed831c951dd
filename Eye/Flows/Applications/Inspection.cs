namespace Argus.Eye.Flows.Applications;

/// <summary>What is known so far of one flow's application.</summary>
internal struct Inspection
{
    /// <summary>Enough to get past a login and STARTTLS, or to find a message's start in a flow that was joined late.</summary>
    public const byte MostPackets = 16;

    public uint Greeting;

    /// <summary>The number of its <see cref="MessageBuffer"/> from 1, or 0.</summary>
    public ushort Buffer;

    public byte DetectorNumber;

    /// <summary>How many more packets with data will be looked at, from each side.</summary>
    public EachSide PacketsLeft;

    public readonly IDetector? Detector => DetectorCatalog.Of(DetectorNumber);

    public void Begin() => PacketsLeft[0] = PacketsLeft[1] = MostPackets;

    [InlineArray(2)]
    internal struct EachSide
    {
        private byte _first;
    }
}

/// <summary>Where a payload belongs.</summary>
/// <param name="Flow">A number that no other flow has meanwhile.</param>
/// <param name="Gap">How many bytes before it have not been seen.</param>
internal readonly record struct StreamPlace(int Flow, int Side, uint Sequence, int Gap);
