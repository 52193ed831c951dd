namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>A sequence that starts with version 1, 2c or 3.</summary>
internal sealed class SnmpDetector : IDetector
{
    public string Name => "snmp";

    public Transports Transports => Transports.Both;

    public bool MayStartWith(byte first) => first == 0x30;

    public bool Matches(in Message message) =>
        Ber.ContentOf(message.Bytes) is [2, 1, 0 or 1, 4, ..] or [2, 1, 3, 0x30, ..];
}
