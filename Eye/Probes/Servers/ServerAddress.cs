using System.Net.Sockets;
using Argus.Eye.Probes.Checks;

namespace Argus.Eye.Probes.Servers;

/// <summary>A Unix socket, or else a host and a port.</summary>
internal sealed record ServerAddress(string? SocketPath, DeviceAddress? Remote)
{
    /// <summary>Null if the line names none.</summary>
    public static ServerAddress? Of(ProbeArguments words, int defaultPort) => words.Operands.FirstOrDefault() switch
    {
        null => null,
        ['/', ..] path => new(Path.GetFullPath(path), null),
        var text => new(null, DeviceAddress.Parse(text, defaultPort)),
    };

    public async Task<Stream> ConnectAsync(CheckResults progress, CancellationToken cancellation)
    {
        if (Remote is not null)
        {
            return await TcpDialogue.ConnectAsync(Remote.AsciiHost, Remote.Port, progress, cancellation);
        }

        progress.Stage = $"connecting to {SocketPath}";
        var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        try
        {
            await socket.ConnectAsync(new UnixDomainSocketEndPoint(Allowance.RequirePath(SocketPath!)), cancellation);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch (SocketException e) when (e.SocketErrorCode == SocketError.AddressNotAvailable)
        {
            socket.Dispose();
            throw new ServiceDownException($"there is no socket {SocketPath}");
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    /// <summary>The one address that a client program may use for a line that was handed out; otherwise null.</summary>
    public async Task<string?> PinAsync(CheckResults progress, CancellationToken cancellation) =>
        Allowance.IsInForce && Remote is not null ? $"{(await Remote.LocateAsync(progress, cancellation)).Address}" : null;
}
