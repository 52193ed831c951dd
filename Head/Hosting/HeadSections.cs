using Argus.Head.Alerting.Configuration;
using Argus.Head.Alerting.Delivery;
using Argus.Head.Charts.Dashboards;
using Argus.Head.Charts.Settings;
using Argus.Head.Fleet.Availability;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;
using Argus.Head.Fleet.Series;
using Argus.Head.Flows.Settings;
using Argus.Head.Operations.Backups;
using Argus.Head.Operations.Eyes;
using Argus.Head.Operations.OwnEye;

namespace Argus.Head.Hosting;

/// <summary>Every feature that has settings in the configuration.</summary>
internal static class HeadSections
{
    public static ConfigLoader Loader { get; } = new(
        TriggersSection.Read,
        LimitSettings.Read,
        AvailabilitySettings.Read,
        BackupSettings.Read,
        DashboardSettings.Read,
        EyesSettings.Read,
        FlowSettings.Read,
        GraphSettings.Read,
        OwnChecks.Read,
        PublicAddress.Read,
        RetentionSettings.Read,
        TagSettings.Read,
        TrustedProxies.Read,
        CertificateFiles.Read,
        WatchdogSettings.Read,
        RrdSettings.Read);
}
