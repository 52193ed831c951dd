using Argus.Eye.Probes.Checks;
using Argus.Eye.Snmp;
using Argus.Eye.Snmp.Options;

namespace Argus.Eye.Catalog;

/// <summary>The probes that ask a service or a device.</summary>
internal static class ServerProbes
{
    public static ProbeKind[] List() =>
    [
        new("snmp", SnmpProbe.Create, () => SnmpOptions.Help) { MayBeHandedOut = true },
        new("http", HttpCheck.Create, () => HttpCheck.Help) { MayBeHandedOut = true },
        new("tcp", TcpCheck.Create, () => TcpCheck.Help) { MayBeHandedOut = true },
        new("tls", TlsCheck.Create, () => TlsCheck.Help) { MayBeHandedOut = true },
        new("dns", DnsCheck.Create, () => DnsCheck.Help) { MayBeHandedOut = true },
        new("ping", PingCheck.Create, () => PingCheck.Help) { MayBeHandedOut = true },
        new("process", ProcessCheck.Create, () => ProcessCheck.Help) { MayBeHandedOut = true, TakesRoot = true },
    ];
}
