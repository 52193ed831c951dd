using Argus.Eye.Flows.Collecting;

namespace Argus.Eye.Catalog;

/// <summary>The probes that follow a stream of records.</summary>
internal static class StreamProbes
{
    public static ProbeKind[] List() =>
    [
        new("flows", FlowsProbe.Create, () => FlowOptionCatalog.ProbeHelp),
    ];
}
