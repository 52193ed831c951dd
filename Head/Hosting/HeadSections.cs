using Argus.Head.Actions;
using Argus.Head.Availability;
using Argus.Head.Backups;
using Argus.Head.Configuration;
using Argus.Head.Dashboards;
using Argus.Head.Flows;
using Argus.Head.Graphs;
using Argus.Head.History;
using Argus.Head.Hosts;
using Argus.Head.Limits;
using Argus.Head.OwnEye;
using Argus.Head.Series;
using Argus.Head.Triggers;
using Argus.Head.Web;

namespace Argus.Head.Hosting;

/// <summary>Every feature that has settings in the configuration.</summary>
internal static class HeadSections
{
    public static ConfigLoader Loader { get; } = new(
        root => TriggersSection.Read(root, BuiltInActions.Readers, HistoryConditions.Readers),
        LimitSettings.Read,
        AvailabilitySettings.Read,
        BackupSettings.Read,
        DashboardSettings.Read,
        FlowSettings.Read,
        GraphSettings.Read,
        OwnChecks.Read,
        PublicAddress.Read,
        RetentionSettings.Read,
        TrustedProxies.Read,
        CertificateFiles.Read,
        WatchdogSettings.Read,
        RrdSettings.Read);
}
