using Argus.Eye.Flows.Applications.Names;

namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>A header and a sound question. An answer repeats the question.</summary>
internal sealed class DnsDetector : IDetector
{
    public string Name => "dns";

    public Transports Transports => Transports.Both;

    public NameSource NameSource => NameSource.DnsQuestion;

    public bool MayStartWith(byte first) => true;

    public bool Matches(in Message message) => DnsMessage.HasQuestion(message.Bytes, message.IsTcp);
}
