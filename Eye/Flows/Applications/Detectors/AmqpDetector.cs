namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>The protocol header of any version.</summary>
internal sealed class AmqpDetector : IDetector
{
    public string Name => "amqp";

    public bool MayStartWith(byte first) => first == 'A';

    public bool Matches(in Message message) => message.StartsWith("AMQP"u8) && message.Bytes is [_, _, _, _, <= 3, <= 1, ..];
}
