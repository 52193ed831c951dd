using Argus.Eye.Contracts.Flows;
using Argus.Head.Flows.Model;

namespace Argus.Head.Flows.Filtering;

/// <summary>Names that stand for numbers. They are built in, so that a filter means the same on every machine.</summary>
internal static class NumberNames
{
    public static ulong? Protocol(string name) => Protocols.NumberOf(name == "icmp6" ? "icmpv6" : name);

    public static ulong? As(string name) => name.StartsWith("as", StringComparison.Ordinal)
        && ulong.TryParse(name.AsSpan(2), NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    public static ulong? Event(string name) => (ulong?)(name switch
    {
        "none" or "ignore" => FirewallEvent.None,
        "created" or "create" => FirewallEvent.Created,
        "torn-down" or "term" or "delete" => FirewallEvent.TornDown,
        "denied" or "deny" => FirewallEvent.Denied,
        "alert" => FirewallEvent.Alert,
        "updated" or "update" => FirewallEvent.Updated,
        _ => (FirewallEvent?)null,
    });

    public static ulong? Direction(string name) => name switch
    {
        "ingress" => FieldValues.Ingress,
        "egress" => FieldValues.Egress,
        "none" => FieldValues.NoDirection,
        _ => null,
    };

    public static ulong? Port(string name) => name switch
    {
        "ftp-data" => 20,
        "ftp" => 21,
        "ssh" => 22,
        "telnet" => 23,
        "smtp" => 25,
        "domain" or "dns" => 53,
        "bootps" => 67,
        "bootpc" => 68,
        "tftp" => 69,
        "http" or "www" => 80,
        "kerberos" => 88,
        "pop3" => 110,
        "ntp" => 123,
        "imap" => 143,
        "snmp" => 161,
        "bgp" => 179,
        "ldap" => 389,
        "https" => 443,
        "microsoft-ds" or "smb" => 445,
        "isakmp" => 500,
        "syslog" => 514,
        "submission" => 587,
        "ldaps" => 636,
        "rsync" => 873,
        "imaps" => 993,
        "pop3s" => 995,
        "openvpn" => 1194,
        "nfs" => 2049,
        "mysql" => 3306,
        "rdp" => 3389,
        "sip" => 5060,
        "mdns" => 5353,
        "postgresql" => 5432,
        _ => null,
    };
}
