namespace Argus.Eye.Flows.Applications.Names;

/// <summary>Collects the ClientHello from the CRYPTO frames of a QUIC client's Initial packets.</summary>
internal sealed class QuicInitials : IDisposable
{
    private const byte Padding = 0;
    private const byte Ping = 1;
    private const byte Ack = 2;
    private const byte AckWithCongestion = 3;
    private const byte Crypto = 6;
    private const byte GoogleCrypto = 8;

    private readonly QuicDecryptor _decryptor = new();

    /// <summary>False if the datagram had no Initial packet from a client.</summary>
    public bool Read(ReadOnlySpan<byte> datagram, MessageBuffer hello)
    {
        var hasRead = false;
        for (; QuicHeader.TryRead(datagram, out var header); datagram = datagram[header.Length..])
        {
            if (!header.IsInitial)
            {
                continue;
            }

            // The keys come from the first id, even once the client uses the server's. Only a Retry changes them.
            var frames = hello.ConnectionId.IsEmpty ? [] : _decryptor.Decrypt(datagram, header, hello.ConnectionId);
            if (frames.IsEmpty && !(frames = _decryptor.Decrypt(datagram, header, header.ConnectionId)).IsEmpty)
            {
                hello.ConnectionId = header.ConnectionId;
            }

            hasRead |= !frames.IsEmpty;
            ReadFrames(frames, hello);
        }

        return hasRead;
    }

    public void Dispose() => _decryptor.Dispose();

    private static void ReadFrames(ReadOnlySpan<byte> frames, MessageBuffer hello)
    {
        while (frames.IndexOfAnyExcept(Padding, Ping) is >= 0 and var at)
        {
            var type = frames[at];
            frames = frames[(at + 1)..];
            if (type is Crypto or GoogleCrypto && QuicHeader.TakeNumber(ref frames, out var offset)
                && QuicHeader.TakeBytes(ref frames, out var piece))
            {
                hello.TryPut(offset, piece);
            }
            else if (type is not (Ack or AckWithCongestion) || !Skip(ref frames, 2)
                || !QuicHeader.TakeNumber(ref frames, out var ranges)
                || !Skip(ref frames, 1 + 2 * ranges + (type == Ack ? 0u : 3u)))
            {
                return;
            }
        }
    }

    private static bool Skip(ref ReadOnlySpan<byte> frames, ulong numbers)
    {
        while (numbers > 0 && QuicHeader.TakeNumber(ref frames, out _))
        {
            numbers--;
        }

        return numbers == 0;
    }
}
