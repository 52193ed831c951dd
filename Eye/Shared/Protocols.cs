namespace Argus.Eye.Shared;

/// <summary>
/// Names of IP protocols and common ports. They are built in, so that series have the same names on every machine.
/// </summary>
internal static class Protocols
{
    private static readonly (byte Number, string Name)[] Named =
    [
        (1, "icmp"), (2, "igmp"), (4, "ipip"), (6, "tcp"), (17, "udp"), (33, "dccp"), (41, "ipv6"), (47, "gre"), (50, "esp"),
        (51, "ah"), (58, "icmpv6"), (88, "eigrp"), (89, "ospf"), (103, "pim"), (112, "vrrp"), (132, "sctp"), (136, "udplite"),
        (240, "pfsync"),
    ];

    public static string NameOf(byte protocol) =>
        Array.Find(Named, known => known.Number == protocol).Name ?? protocol.ToString(CultureInfo.InvariantCulture);

    public static byte? NumberOf(string name) =>
        Array.Find(Named, known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is { Name: not null } found
            ? found.Number
            : null;

    public static string? ServiceOf(byte protocol, ushort port) => port switch
    {
        20 or 21 => "ftp",
        22 => "ssh",
        23 => "telnet",
        25 or 465 or 587 => "smtp",
        53 or 853 => "dns",
        67 or 68 or 546 or 547 => "dhcp",
        80 or 8080 => "http",
        88 => "kerberos",
        110 or 995 => "pop3",
        123 => "ntp",
        143 or 993 => "imap",
        161 or 162 => "snmp",
        179 => "bgp",
        389 or 636 => "ldap",
        443 when protocol == 17 => "quic",
        443 or 8443 => "https",
        445 => "smb",
        500 or 4500 => "ipsec",
        514 => "syslog",
        873 => "rsync",
        1194 => "openvpn",
        2049 => "nfs",
        3306 => "mysql",
        3389 => "rdp",
        3478 => "stun",
        5060 or 5061 => "sip",
        5353 => "mdns",
        5432 => "postgresql",
        51820 => "wireguard",
        _ => null,
    };
}
