namespace Argus.Eye.Flows.Applications;

/// <summary>What is known so far of one flow's application.</summary>
internal struct Inspection
{
    /// <summary>Enough to get past a login and STARTTLS, or to find a message's start in a flow that was joined late.</summary>
    public const byte MostPackets = 24;

    public uint Greeting;

    /// <summary>The number of its <see cref="MessageBuffer"/> from 1, or 0.</summary>
    public ushort Buffer;

    public byte DetectorNumber;

    /// <summary>How many more packets with data will be looked at.</summary>
    public byte PacketsLeft;

    public readonly IDetector? Detector => DetectorCatalog.Of(DetectorNumber);
}

/// <summary>Where a payload belongs.</summary>
/// <param name="Flow">A number that no other flow has meanwhile.</param>
/// <param name="Gap">For the first data seen from this side, how many bytes it has overtaken.</param>
internal readonly record struct StreamPlace(int Flow, int Side, uint Sequence, int Gap);
