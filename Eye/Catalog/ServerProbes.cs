using Argus.Eye.Probes.Checks;
using Argus.Eye.Probes.Servers;
using Argus.Eye.Probes.Smart;
using Argus.Eye.Probes.Updates;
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
        new("smart", SmartProbe.Create, () => SmartProbe.Help) { MayBeHandedOut = true },
        new("updates", UpdatesProbe.Create, () => UpdatesProbe.Help) { MayBeHandedOut = true, TakesRoot = true },
        new("postgresql", PostgreSqlProbe.Create, () => PostgreSqlProbe.Help) { MayBeHandedOut = true },
        new("mysql", MySqlProbe.Create, () => MySqlProbe.Help) { MayBeHandedOut = true },
        new("redis", RedisProbe.Create, () => RedisProbe.Help) { MayBeHandedOut = true },
        new("nginx", NginxProbe.Create, () => NginxProbe.Help) { MayBeHandedOut = true },
    ];
}
