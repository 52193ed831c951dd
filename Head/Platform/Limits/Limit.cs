namespace Argus.Head.Platform.Limits;

/// <summary>One bound on what the Head takes on. docs/limits.md and the schema list the same ones, which a test checks.</summary>
/// <param name="Name">Its element in <c>limits</c>, and its cause among the refusals.</param>
internal sealed record Limit(string Name, LimitUnit Unit, int Default, int Min, int Max)
{
    private const int MiB = 1 << 20;
    private const int Second = 1000;

    public static readonly Limit ReportSize = new("report-size", LimitUnit.Bytes, 16 * MiB, 1024, 256 * MiB);
    public static readonly Limit ReportDepth = new("report-depth", LimitUnit.Count, 100, 3, 250);
    public static readonly Limit ReportElements = new("report-elements", LimitUnit.Count, 500_000, 100, 100_000_000);
    public static readonly Limit AttributesPerElement = new("attributes-per-element", LimitUnit.Count, 10_000, 20, 100_000);
    public static readonly Limit HostNameLength = new(
        "host-name-length", LimitUnit.Count, ReportFormat.MaxHostNameLength, 16, 500);
    public static readonly Limit SeriesNameLength = new(
        "series-name-length", LimitUnit.Count, ReportFormat.MaxSeriesNameLength, 16, 500);
    public static readonly Limit SeriesPerHost = new("series-per-host", LimitUnit.Count, 20_000, 1, 1_000_000);
    public static readonly Limit ChecksPerHost = new("checks-per-host", LimitUnit.Count, 2000, 1, 100_000);
    public static readonly Limit EventsPerHour = new("events-per-hour", LimitUnit.Count, 5000, 1, 1_000_000);
    public static readonly Limit EventsPerHost = new("events-per-host", LimitUnit.Count, 50_000, 1, 10_000_000);
    public static readonly Limit Events = new("events", LimitUnit.Count, 2_000_000, 1, 100_000_000);
    public static readonly Limit Hosts = new("hosts", LimitUnit.Count, 200_000, 1, 10_000_000);
    public static readonly Limit EyesPerHost = new("eyes-per-host", LimitUnit.Count, 250, 1, 10_000);
    public static readonly Limit ReportsPerSecond = new("reports-per-second", LimitUnit.Count, 100_000, 1, 10_000_000);
    public static readonly Limit ReportsInFlight = new("reports-in-flight", LimitUnit.Count, 10_000, 1, 1_000_000);
    public static readonly Limit BytesInFlight = new("bytes-in-flight", LimitUnit.Bytes, 64 * MiB, 64 * 1024, 1024 * MiB);
    public static readonly Limit UploadTime = new("upload-time", LimitUnit.Milliseconds, 120 * Second, Second, 3600 * Second);
    public static readonly Limit FlowBatchSize = new("flow-batch-size", LimitUnit.Bytes, 4 * MiB, MiB, 16 * MiB);
    public static readonly Limit FlowBatchesInFlight = new("flow-batches-in-flight", LimitUnit.Count, 16, 1, 1000);
    public static readonly Limit GraphWidth = new("graph-width", LimitUnit.Count, 4000, 1200, 10_000);
    public static readonly Limit GraphHeight = new("graph-height", LimitUnit.Count, 2000, 300, 10_000);
    public static readonly Limit SeriesPerGraph = new("series-per-graph", LimitUnit.Count, 24, 10, 100);
    public static readonly Limit PointsPerSeries = new("points-per-series", LimitUnit.Count, 100_000, 10, 1_000_000);
    public static readonly Limit FleetQueryTime = new("survey-time", LimitUnit.Milliseconds, 8 * Second, Second, 300 * Second);
    public static readonly Limit XPathTime = new("xpath-time", LimitUnit.Milliseconds, 2 * Second, Second, 60 * Second);
    public static readonly Limit XPathWait = new("xpath-wait", LimitUnit.Milliseconds, 10 * Second, Second, 60 * Second);
    public static readonly Limit RegexTime = new("regex-time", LimitUnit.Milliseconds, 2 * Second, Second, 60 * Second);
    public static readonly Limit XsltTime = new("xslt-time", LimitUnit.Milliseconds, 5 * Second, Second, 60 * Second);
    public static readonly Limit XsltOutput = new("xslt-output", LimitUnit.Bytes, 16 * MiB, 1024, 256 * MiB);
    public static readonly Limit XsltMemory = new("xslt-memory", LimitUnit.Bytes, 512 * MiB, 64 * MiB, 1024 * MiB);
    public static readonly Limit ShownNodes = new("shown-nodes", LimitUnit.Count, 100_000, 100, 10_000_000);
    public static readonly Limit ShownValueLength = new("shown-value-length", LimitUnit.Count, 20_000, 1000, 10_000_000);

    public static IReadOnlyList<Limit> All { get; } =
    [
        ReportSize, ReportDepth, ReportElements, AttributesPerElement, HostNameLength, SeriesNameLength, SeriesPerHost,
        ChecksPerHost, EventsPerHour, EventsPerHost, Events, Hosts, EyesPerHost,
        ReportsPerSecond, ReportsInFlight, BytesInFlight, UploadTime, FlowBatchSize, FlowBatchesInFlight,
        GraphWidth, GraphHeight, SeriesPerGraph, PointsPerSeries,
        FleetQueryTime, XPathTime, XPathWait, RegexTime, XsltTime, XsltOutput, XsltMemory, ShownNodes, ShownValueLength,
    ];

    public string Describe(int value) => Unit switch
    {
        LimitUnit.Bytes => ByteSizes.Describe(value),
        LimitUnit.Milliseconds => FormattableString.Invariant($"{value / 1000.0:0.###} s"),
        _ => FormattableString.Invariant($"{value:N0}"),
    };
}

internal enum LimitUnit
{
    Count,
    Bytes,
    Milliseconds,
}
