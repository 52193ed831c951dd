using System.Net.Sockets;

namespace Argus.Eye.Flows.Collecting;

/// <summary>One datagram a call, on any system.</summary>
internal sealed class PortableDatagramBatch(Socket socket) : IDatagramBatch
{
    private readonly byte[] _payload = new byte[IDatagramBatch.MaxLength];
    private readonly SocketAddress _sender = new(socket.AddressFamily);
    private int _length;

    public bool IsDrained => socket.Available == 0;

    public int Receive()
    {
        _length = socket.ReceiveFrom(_payload, SocketFlags.None, _sender);
        return 1;
    }

    public ReadOnlySpan<byte> Payload(int index) => _payload.AsSpan(0, _length);

    public ReadOnlySpan<byte> Sender(int index) => _sender.Buffer.Span;
}
