namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>A status line, or one of the requests that a session starts with.</summary>
internal sealed class RtspDetector : IDetector
{
    public string Name => "rtsp";

    public bool MayStartWith(byte first) => "ROD"u8.Contains(first);

    public bool Matches(in Message message) =>
        message.StartsWith("RTSP/1.0 "u8) || message.StartsWith("OPTIONS rtsp:"u8) || message.StartsWith("OPTIONS * RTSP/"u8)
        || message.StartsWith("DESCRIBE rtsp:"u8);
}
