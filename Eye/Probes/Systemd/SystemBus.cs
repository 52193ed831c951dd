using System.Net.Sockets;

namespace Argus.Eye.Probes.Systemd;

/// <summary>
/// Calls systemd through D-Bus. Starting systemctl at every report would cost more than all other probes together.
/// </summary>
internal sealed class SystemBus(string path) : IDisposable
{
    // The bus allows 128 calls to await their answers.
    private const int CallsAtOnce = 64;
    private const int MaxMessageBytes = 32 << 20;

    private BufferedStream? _input;
    private NetworkStream? _stream;
    private int _serial;

    /// <exception cref="ProbeException">The bus cannot be reached.</exception>
    public async Task<BusReply[]> CallAsync(List<BusCall> calls, CancellationToken cancellation)
    {
        for (var isFresh = _stream is null; ; isFresh = true)
        {
            try
            {
                await (_stream is null ? ConnectAsync(cancellation) : Task.CompletedTask);
                var replies = new BusReply[calls.Count];
                for (var first = 0; first < calls.Count; first += CallsAtOnce)
                {
                    (await ExchangeAsync(calls.GetRange(first, Math.Min(CallsAtOnce, calls.Count - first)), cancellation))
                        .CopyTo(replies, first);
                }

                return replies;
            }
            catch (Exception e) when (e is IOException or SocketException or OperationCanceledException)
            {
                // The bus may have restarted since the last report, so an old connection gets a second try.
                Dispose();
                cancellation.ThrowIfCancellationRequested();
                if (isFresh)
                {
                    throw new ProbeException(
                        $"cannot ask systemd through {path}: "
                        + (Path.Exists(path) ? e.Message : "there is no such socket; install dbus"));
                }
            }
        }
    }

    public void Dispose()
    {
        _input?.Dispose();
        _stream?.Dispose();
        (_input, _stream) = (null, null);
    }

    private async Task ConnectAsync(CancellationToken cancellation)
    {
        _stream = await UnixSocket.ConnectAsync(path, cancellation);
        _input = new(_stream, 8 << 10);

        // With no name given, the bus takes the user from the socket.
        await _stream.WriteAsync("\0AUTH EXTERNAL\r\nDATA\r\nBEGIN\r\n"u8.ToArray(), cancellation);
        var (letter, answer) = (new byte[1], "");
        while (answer.Split('\n') is not (["DATA\r", ['O', 'K', ..], ""] or { Length: > 2 } or [not "DATA\r", _])
            && answer.Length < 200)
        {
            await _input.ReadExactlyAsync(letter, cancellation);
            answer += (char)letter[0];
        }

        if (!answer.StartsWith("DATA\r\nOK", StringComparison.Ordinal))
        {
            throw new IOException("it does not let the Eye in");
        }

        const string Bus = "org.freedesktop.DBus";
        await ExchangeAsync([new("/org/freedesktop/DBus", Bus, "Hello") { Destination = Bus }], cancellation);
    }

    private async Task<BusReply[]> ExchangeAsync(List<BusCall> calls, CancellationToken cancellation)
    {
        var first = (_serial %= int.MaxValue / 2) + 1;
        using var request = new MemoryStream();
        calls.ForEach(call => request.Write(call.Encode(++_serial)));
        await _stream!.WriteAsync(request.GetBuffer().AsMemory(0, (int)request.Length), cancellation);
        var (replies, start) = (new BusReply[calls.Count], new byte[BusReply.FixedBytes]);
        for (var awaited = calls.Count; awaited > 0;)
        {
            await _input!.ReadExactlyAsync(start, cancellation);
            var message = new byte[BusReply.LengthOf(start) is <= MaxMessageBytes and var length
                ? length : throw new IOException("its answer is too large")];
            start.CopyTo(message, 0);
            await _input.ReadExactlyAsync(message.AsMemory(start.Length), cancellation);
            if (new BusReply(message) is var reply && reply.Serial >= first && reply.Serial <= _serial
                && replies[reply.Serial - first] is null)
            {
                replies[reply.Serial - first] = reply;
                awaited--;
            }
        }

        return replies;
    }
}
