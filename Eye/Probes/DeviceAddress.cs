using System.Net.Sockets;

namespace Argus.Eye.Probes;

internal sealed record DeviceAddress(string Host, int Port)
{
    /// <summary>The host in the form that DNS and TLS use.</summary>
    public string AsciiHost => DomainName.ToAscii(Host) ?? Host;

    /// <summary>Whether the text is an IP address or a name, international ones included.</summary>
    public static bool IsHost(string text) => Uri.CheckHostName(DomainName.ToAscii(text)) != UriHostNameType.Unknown;

    /// <param name="defaultPort">Zero if the text must name one.</param>
    public static DeviceAddress Parse(string text, int defaultPort)
    {
        var (host, port) = text.Split(':') switch
        {
            _ when text is ['[', .. var inner, ']'] => (inner, $"{defaultPort}"),
            _ when text.StartsWith('[') && text[1..].Split("]:") is [var inner, var number] => (inner, number),
            [var name, var number] => (name, number),
            _ => (text, $"{defaultPort}"),
        };
        return (IPAddress.TryParse(host, out _) || Uri.CheckHostName(DomainName.ToAscii(host)) == UriHostNameType.Dns)
            && WholeNumber.Parse(port, 1, IPEndPoint.MaxPort) is { } parsed
            ? new(host, parsed)
            : throw new ProbeException(defaultPort == 0
                ? "the address must have a port, and look like host1:22, 192.0.2.1:22 or [2001:db8::1]:22"
                : $"the address must look like host1, 192.0.2.1:{defaultPort} or [2001:db8::1]:{defaultPort}");
    }

    /// <summary>Those of a name's addresses that the line may reach.</summary>
    /// <exception cref="NotAllowedException">It may reach none.</exception>
    public static IPAddress[] Allowed(IPAddress[] found) =>
        Array.FindAll(found, Allowance.Permits) is { Length: > 0 } allowed
            ? allowed : Array.ConvertAll(found, Allowance.RequireAddress);

    /// <summary>Opens a TCP connection, trying each of the host's addresses in turn.</summary>
    public async Task<Stream> ConnectAsync(CancellationToken cancellation)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(Allowed(await FindAsync(cancellation)), Port, cancellation);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    /// <summary>Prefers IPv4, on which agents with both kinds of address are likelier to listen.</summary>
    public async Task<IPEndPoint> ResolveAsync(CancellationToken cancellation)
    {
        try
        {
            var found = await FindAsync(cancellation);
            var address = Allowed(found).MinBy(each => each.AddressFamily) ?? throw new SocketException((int)SocketError.NoData);
            return new(address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address, Port);
        }
        catch (SocketException e)
        {
            throw new ProbeException($"cannot find the address of {Host}: {e.Message}");
        }
    }

    private async Task<IPAddress[]> FindAsync(CancellationToken cancellation) =>
        IPAddress.TryParse(Host, out var literal) ? [literal] : await Dns.GetHostAddressesAsync(AsciiHost, cancellation);
}
