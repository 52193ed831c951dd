using System.Net.Sockets;
using System.Runtime.InteropServices;

namespace Argus.Eye.Flows.Collecting;

/// <summary>Many datagrams a system call, through recvmmsg(2).</summary>
internal sealed unsafe partial class LinuxDatagramBatch : IDatagramBatch
{
    private const int Size = 32;
    private const int SenderLength = 28;
    private const int WaitForOne = 0x10000;
    private const int Interrupted = 4;

    // Pinned for good, as the kernel is given their addresses. Only the pages that it writes to take up memory.
    private readonly byte[] _payloads = GC.AllocateUninitializedArray<byte>(Size * IDatagramBatch.MaxLength, pinned: true);
    private readonly byte[] _senders = GC.AllocateArray<byte>(Size * SenderLength, pinned: true);
    private readonly IoVector[] _vectors = GC.AllocateArray<IoVector>(Size, pinned: true);
    private readonly Message[] _messages = new Message[Size];
    private readonly Socket _socket;

    public LinuxDatagramBatch(Socket socket)
    {
        _socket = socket;
        for (var index = 0; index < Size; index++)
        {
            _vectors[index] = new(AddressOf(ref _payloads[index * IDatagramBatch.MaxLength]), IDatagramBatch.MaxLength);
            _messages[index].Header = new(
                AddressOf(ref _senders[index * SenderLength]), SenderLength, AddressOf(ref _vectors[index]), 1);
        }
    }

    public bool IsDrained { get; private set; }

    public int Receive()
    {
        int count;
        fixed (Message* messages = _messages)
        {
            count = ReceiveMessages(_socket.SafeHandle, messages, Size, WaitForOne, timeout: 0);
        }

        IsDrained = count < Size;
        return count >= 0 || Marshal.GetLastPInvokeError() == Interrupted
            ? Math.Max(count, 0)
            : throw new IOException(Marshal.GetLastPInvokeErrorMessage());
    }

    public ReadOnlySpan<byte> Payload(int index) =>
        _payloads.AsSpan(index * IDatagramBatch.MaxLength, (int)_messages[index].Length);

    public ReadOnlySpan<byte> Sender(int index) => _senders.AsSpan(index * SenderLength, SenderLength);

    private static nint AddressOf<T>(ref T pinned) => (nint)Unsafe.AsPointer(ref pinned);

    [LibraryImport("libc", EntryPoint = "recvmmsg", SetLastError = true)]
    private static partial int ReceiveMessages(SafeHandle socket, Message* messages, uint count, int flags, nint timeout);

    private readonly record struct IoVector(nint Start, nuint Length);

    private readonly record struct MessageHeader(
        nint Name, uint NameLength, nint Vectors, nuint VectorCount, nint Control = 0, nuint ControlLength = 0, int Flags = 0);

    private record struct Message(MessageHeader Header, uint Length);
}
