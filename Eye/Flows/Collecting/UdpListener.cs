using System.Net.Sockets;
using Argus.Eye.Flows.Tables;

namespace Argus.Eye.Flows.Collecting;

internal delegate void DatagramHandler(
    ReadOnlySpan<byte> payload, FlowAddress sender, ushort senderPort, long nowUnixMilliseconds);

/// <param name="BufferBytes">The receive buffer, as the kernel states it.</param>
/// <param name="KernelDrops">Null where the system does not tell.</param>
/// <param name="Failure">Why a receive failed, if one did since the last reading.</param>
internal sealed record ListenerState(string Address, int BufferBytes, CounterValue? KernelDrops, string? Failure);

/// <summary>Reads one socket on a thread of its own, and hands on each datagram while holding the lock.</summary>
internal sealed class UdpListener(Socket socket, IDatagramBatch batch, Lock gate, DatagramHandler handle, TimeProvider time)
    : IAsyncDisposable
{
    private static readonly TimeSpan PauseAfterFailure = TimeSpan.FromMilliseconds(100);

    // Waking for each datagram costs more than decoding it, so the thread lets them gather: a millisecond for each MiB of buffer.
    private readonly TimeSpan _gatheringPause = TimeSpan.FromMilliseconds(Math.Clamp(socket.ReceiveBufferSize >> 20, 1, 20));
    private readonly bool _isV6 = socket.AddressFamily == AddressFamily.InterNetworkV6;
    private Task _reading = Task.CompletedTask;
    private volatile bool _stopping;
    private string? _failure;
    private RunningCounter _drops;
    private uint _kernelCount;

    public void Start() =>
        _reading = Task.Factory.StartNew(Read, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    public ListenerState ReadState()
    {
        CounterValue? drops = null;
        if (ListeningSocket.Drops(socket) is { } count)
        {
            _drops.Add(count - _kernelCount);
            (_kernelCount, drops) = (count, _drops.Read());
        }

        return new($"{socket.LocalEndPoint}", socket.ReceiveBufferSize, drops, Interlocked.Exchange(ref _failure, null));
    }

    public async ValueTask DisposeAsync()
    {
        _stopping = true;

        // This also ends a receive that is waiting.
        socket.Dispose();
        await _reading;
    }

    private void Read()
    {
        while (!_stopping)
        {
            try
            {
                ReadBatch();
            }
            catch (Exception e) when (e is SocketException or IOException or ObjectDisposedException)
            {
                // The next report carries it as the probe's error, and listening goes on.
                _failure = e.Message;
                Thread.Sleep(_stopping ? TimeSpan.Zero : PauseAfterFailure);
            }
        }
    }

    private void ReadBatch()
    {
        var count = batch.Receive();
        var now = time.GetUtcNow().ToUnixTimeMilliseconds();
        lock (gate)
        {
            for (var index = 0; index < count && !_stopping; index++)
            {
                Handle(batch.Payload(index), batch.Sender(index), now);
            }
        }

        if (batch.IsDrained)
        {
            Thread.Sleep(_gatheringPause);
        }
    }

    private void Handle(ReadOnlySpan<byte> payload, ReadOnlySpan<byte> sender, long now)
    {
        var address = FlowAddress.From(_isV6 ? sender.Slice(8, 16) : sender.Slice(4, 4));
        try
        {
            handle(payload, address, ReadUInt16BigEndian(sender[2..]), now);
        }
        catch (Exception e)
        {
            // Even a bug in the decoder must lose no more than this datagram.
            _failure = $"a datagram from {address} could not be handled: {e.Message}";
        }
    }
}
