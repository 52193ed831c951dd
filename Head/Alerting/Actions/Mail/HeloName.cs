using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace Argus.Head.Alerting.Actions.Mail;

/// <summary>What the Head calls itself in EHLO, where RFC 5321 asks for a full name or an address literal.</summary>
internal static partial class HeloName
{
    public static string Of(string hostName, IPAddress local) =>
        hostName.Contains('.') && Domain().IsMatch(hostName) && !OnlyKnownHere().IsMatch(hostName)
            ? hostName
            : Literal(local);

    /// <summary>Null after an error.</summary>
    public static string? Read(ConfigElement helo)
    {
        var bare = helo.Text.Trim('[', ']').Replace("IPv6:", "", StringComparison.OrdinalIgnoreCase);
        if (IPAddress.TryParse(bare, out var address))
        {
            return Literal(address);
        }

        return Domain().IsMatch(helo.Text)
            ? helo.Text
            : helo.Expected<string>("a name such as argus.example.org, or an IP address");
    }

    // Made anew from its bytes, to lose a scope.
    private static string Literal(IPAddress address) =>
        address.AddressFamily == AddressFamily.InterNetwork || address.IsIPv4MappedToIPv6
            ? $"[{address.MapToIPv4()}]"
            : $"[IPv6:{new IPAddress(address.GetAddressBytes())}]";

    [GeneratedRegex(@"\A(?=.{1,255}\z)[A-Za-z0-9][A-Za-z0-9-]*(\.[A-Za-z0-9][A-Za-z0-9-]*)*\z")]
    private static partial Regex Domain();

    [GeneratedRegex(@"\Alocalhost\.|\.(localdomain|local)\z", RegexOptions.IgnoreCase)]
    private static partial Regex OnlyKnownHere();
}
