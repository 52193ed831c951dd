using Argus.Eye.Probes.Adapters.Munin;
using Argus.Eye.Probes.Adapters.Nagios;
using Argus.Eye.Probes.Adapters.Prometheus;

namespace Argus.Eye.Catalog;

/// <summary>The probes that translate another monitor's plug-ins.</summary>
internal static class AdapterProbes
{
    public static ProbeKind[] List() =>
    [
        new("nagios", (arguments, folder, _) => NagiosProbe.Create(arguments, folder)),
        new("munin", MuninProbe.Create),
        new("prometheus", (arguments, folder, _) => PrometheusProbe.Create(arguments, folder)) { MayBeHandedOut = true },
    ];
}
