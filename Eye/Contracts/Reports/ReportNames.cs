namespace Argus.Eye.Contracts.Reports;

/// <summary>The report's vocabulary, which the Eye writes and the Head reads.</summary>
internal static class ReportNames
{
    public const string Namespace = "urn:argus:report:1";
    public const string Prefix = "arg";

    public const string Report = "report";
    public const string Host = "host";
    public const string Heartbeat = "heartbeat";
    public const string Time = "time";
    public const string Boot = "boot";
    public const string Tags = "tags";
    public const string Via = "via";
    public const string Replay = "replay";
    public const string Eye = "eye";
    public const string Source = "source";

    public const string Probe = "probe";
    public const string Name = "name";
    public const string Error = "error";

    public const string DataSource = "datasource";
    public const string DataSourceDef = "datasourcedef";
    public const string Bits = "bits";
    public const string Max = "max";
    public const string Unit = "unit";
    public const string Graph = "graph";
    public const string Stacked = "stacked";

    public const string Health = "health";
    public const string Reason = "reason";

    public const string Event = "event";
    public const string Id = "id";
    public const string Severity = "severity";
    public const string Key = "key";

    public static readonly XNamespace Arg = Namespace;
}
