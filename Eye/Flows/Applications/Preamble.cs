namespace Argus.Eye.Flows.Applications;

/// <summary>What may stand before a first message: a load balancer's PROXY header, or empty lines.</summary>
internal static class Preamble
{
    private const int ProxyHeader = 16;

    /// <summary>Gives all the bytes if nothing follows the preamble.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<byte> Skip(ReadOnlySpan<byte> bytes) =>
        bytes[0] is (byte)'P' or (byte)'\r' && LengthOf(bytes) is var length && length < bytes.Length ? bytes[length..] : bytes;

    private static int LengthOf(ReadOnlySpan<byte> bytes)
    {
        if (bytes.StartsWith("PROXY "u8))
        {
            return bytes.IndexOf((byte)'\n') + 1;
        }

        if (bytes.Length >= ProxyHeader && bytes.StartsWith("\r\n\r\n\0\r\nQUIT\n"u8))
        {
            return ProxyHeader + ReadUInt16BigEndian(bytes[(ProxyHeader - 2)..]);
        }

        var first = bytes.IndexOfAnyExcept("\r\n"u8);
        return first >= 2 && char.IsAsciiLetterUpper((char)bytes[first]) ? first : 0;
    }
}
