using Argus.Eye.Flows.Applications.Names;

namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>A request or a status line of HTTP/1, or the preface of HTTP/2 without TLS.</summary>
internal sealed class HttpDetector : IDetector
{
    public string Name => "http";

    public NameSource NameSource => NameSource.HttpHost;

    public bool MayStartWith(byte first) => char.IsAsciiLetter((char)first);

    public bool Matches(in Message message) => message.StartsWith("HTTP/1."u8) || HttpRequest.Starts(message.Bytes);
}
