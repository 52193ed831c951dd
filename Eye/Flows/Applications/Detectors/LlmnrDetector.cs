using Argus.Eye.Flows.Applications.Names;

namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>Windows' name lookup among neighbours, whose messages are those of DNS.</summary>
internal sealed class LlmnrDetector : IDetector
{
    public string Name => "llmnr";

    public Transports Transports => Transports.Udp;

    public bool MayStartWith(byte first) => true;

    public bool Matches(in Message message) =>
        message.UsesPort(5355) && !message.UsesPort(53) && DnsMessage.HasQuestion(message.Bytes, isTcp: false);
}
