namespace Argus.Eye.Contracts.Reports;

/// <summary>The defaults and bounds that belong to the report format itself.</summary>
internal static class ReportFormat
{
    public const int DefaultHeartbeatSeconds = 120;
    public const int MaxHostNameLength = 255;
    public const int MaxSeriesNameLength = 200;
}
