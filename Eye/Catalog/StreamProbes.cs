using Argus.Eye.Flows.Collecting;
using Argus.Eye.Probes.Logs;

namespace Argus.Eye.Catalog;

/// <summary>The probes that follow a stream of records.</summary>
internal static class StreamProbes
{
    public static ProbeKind[] List() =>
    [
        new("flows", FlowsProbe.Create, () => FlowOptionCatalog.ProbeHelp),
        new("log", LogProbe.Create, () => LogOptions.Help) { MayBeHandedOut = true },
    ];
}
