namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>The name service, whose messages are those of DNS with one label of 32 letters.</summary>
internal sealed class NetBiosDetector : IDetector
{
    public string Name => "netbios";

    public Transports Transports => Transports.Udp;

    public bool MayStartWith(byte first) => true;

    public bool Matches(in Message message) =>
        message.UsesPort(137) && message.Bytes.Length > 45 && message.Bytes[12] == 32
        && !message.Bytes[13..45].ContainsAnyExceptInRange((byte)'A', (byte)'P');
}
