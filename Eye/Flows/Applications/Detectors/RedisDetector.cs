namespace Argus.Eye.Flows.Applications.Detectors;

/// <summary>An array or a string with its length, or an answer that only Redis gives.</summary>
internal sealed class RedisDetector : IDetector
{
    public string Name => "redis";

    public bool MayStartWith(byte first) => "*$+-Pp"u8.Contains(first);

    public bool Matches(in Message message)
    {
        if (message.Bytes is not [(byte)'*' or (byte)'$', .. var count])
        {
            return message.StartsWith("+PONG\r\n"u8) || message.StartsWith("-NOAUTH "u8)
                || (message.UsesPort(6379) && message.StartsWithWord("PING|+OK"u8));
        }

        return count.IndexOfAnyExceptInRange((byte)'0', (byte)'9') is > 0 and var digits
            && (message.Bytes[0] == '*'
                ? count[digits..].StartsWith("\r\n$"u8) : count[digits..].StartsWith("\r\n"u8) && count.EndsWith("\r\n"u8));
    }
}
