using System.Net.Sockets;
using Argus.Eye.Probes;

namespace Argus.Eye.Flows.Collecting;

internal static class ListenAddress
{
    public static IPEndPoint Parse(string text)
    {
        var colon = text.LastIndexOf(':');
        var address = text[..Math.Max(colon, 0)] switch
        {
            "" => Socket.OSSupportsIPv6 ? IPAddress.IPv6Any : IPAddress.Any,
            "localhost" => IPAddress.Loopback,
            ['[', .. var inBrackets, ']'] => FlowAddress.ParseIP(inBrackets),
            var plain => plain.Contains(':') ? null : FlowAddress.ParseIP(plain),
        };
        return address is not null && WholeNumber.Parse(text[(colon + 1)..], 0, IPEndPoint.MaxPort) is { } port
            ? new(address, port)
            : throw new ProbeException("expected a port, or an IP address and a port, such as 2055, 0.0.0.0:2055 or [::1]:2055");
    }
}
