namespace Argus.Eye.Flows.Applications;

/// <summary>What a detector looks at: a packet's payload, or several that were joined. It has at least one byte.</summary>
internal ref struct Message(ReadOnlySpan<byte> bytes, bool isTcp, ushort sourcePort, ushort destinationPort, bool isFirst)
{
    public ReadOnlySpan<byte> Bytes { get; set; } = bytes;

    public readonly bool IsTcp { get; } = isTcp;

    /// <summary>
    /// Nothing was seen in this direction before it. A weak sign counts only here, or it would match by chance.
    /// </summary>
    public bool IsFirst { get; set; } = isFirst;

    /// <summary>The first three bytes that the flow carried, in either direction; 0 while this is its first message.</summary>
    public uint Greeting { get; set; }

    /// <summary>Only for telling apart protocols whose messages look alike.</summary>
    public readonly bool UsesPort(int port) => sourcePort == port || destinationPort == port;

    public readonly bool WasGreeted(ReadOnlySpan<byte> greeting) => Greeting == GreetingOf(greeting);

    public readonly bool StartsWith(ReadOnlySpan<byte> start) => Bytes.StartsWith(start);

    /// <summary>Whether it starts with one of the words, in any case, and then a space or the line's end.</summary>
    /// <param name="words">With | between them.</param>
    public readonly bool StartsWithWord(ReadOnlySpan<byte> words)
    {
        foreach (var range in words.Split((byte)'|'))
        {
            var word = words[range];
            if (Bytes.Length > word.Length && Bytes[word.Length] is (byte)' ' or (byte)'\r' or (byte)'\n'
                && Ascii.EqualsIgnoreCase(Bytes[..word.Length], word))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Whether it is a line with a three-digit code, as SMTP and FTP answer, but not the greeting that both have.
    /// </summary>
    public readonly bool IsCodedReply() =>
        Bytes is [>= (byte)'1' and <= (byte)'5', >= (byte)'0' and <= (byte)'5', >= (byte)'0' and <= (byte)'9',
            (byte)' ' or (byte)'-', ..]
        && Bytes[^1] == '\n' && !StartsWith("220"u8);

    public static uint GreetingOf(ReadOnlySpan<byte> bytes) => 1 << 24 | (uint)BigEndian.Read(bytes[..Math.Min(bytes.Length, 3)]);
}
