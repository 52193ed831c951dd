namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>A command as an array of strings, or a typed PING.</summary>
internal sealed class RedisDetector : IDetector
{
    public string Name => "redis";

    public bool MayStartWith(byte first) => "*+-PpIi"u8.Contains(first);

    public bool Matches(in Message message)
    {
        if (message.Bytes is not [(byte)'*', .. var count])
        {
            return message.StartsWith("+PONG\r\n"u8) || message.StartsWith("-NOAUTH "u8)
                || (message.Greeting == 0 && message.Bytes.Length <= 6 && message.StartsWithWord("PING|INFO"u8));
        }

        return count.IndexOfAnyExceptInRange((byte)'0', (byte)'9') is > 0 and var digits && count[digits..].StartsWith("\r\n$"u8);
    }
}
