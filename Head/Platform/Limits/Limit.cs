namespace Argus.Head.Platform.Limits;

/// <summary>One bound on what the Head takes on. docs/limits.md and the schema list the same ones, which a test checks.</summary>
/// <param name="Name">Its element in <c>limits</c>, and its cause among the refusals.</param>
internal sealed record Limit(string Name, LimitUnit Unit, int Default, int Min, int Max)
{
    private const int MiB = 1 << 20;

    private static readonly List<Limit> Declared = [];

    public static readonly Limit ReportSize = Bytes("report-size", 16 * MiB, 1024, 256 * MiB);
    public static readonly Limit ReportDepth = Count("report-depth", 100, 3, 250);
    public static readonly Limit ReportElements = Count("report-elements", 500_000, 100, 100_000_000);
    public static readonly Limit AttributesPerElement = Count("attributes-per-element", 10_000, 20, 100_000);
    public static readonly Limit HostNameLength = Count("host-name-length", ReportFormat.MaxHostNameLength, 16, 500);
    public static readonly Limit SeriesNameLength = Count("series-name-length", ReportFormat.MaxSeriesNameLength, 16, 500);
    public static readonly Limit SeriesPerHost = Count("series-per-host", 20_000, 1, 1_000_000);
    public static readonly Limit ChecksPerHost = Count("checks-per-host", 2000, 1, 100_000);
    public static readonly Limit EventsPerHour = Count("events-per-hour", 5000, 1, 1_000_000);
    public static readonly Limit EventsPerHost = Count("events-per-host", 50_000, 1, 10_000_000);
    public static readonly Limit Events = Count("events", 2_000_000, 1, 100_000_000);
    public static readonly Limit Hosts = Count("hosts", 200_000, 1, 10_000_000);
    public static readonly Limit EyesPerHost = Count("eyes-per-host", 250, 1, 10_000);
    public static readonly Limit ReportsPerSecond = Count("reports-per-second", 100_000, 1, 10_000_000);
    public static readonly Limit ReportsInFlight = Count("reports-in-flight", 10_000, 1, 1_000_000);
    public static readonly Limit BytesInFlight = Bytes("bytes-in-flight", 64 * MiB, 64 * 1024, 1024 * MiB);
    public static readonly Limit UploadTime = Seconds("upload-time", 120, 1, 3600);
    public static readonly Limit FlowBatchSize = Bytes("flow-batch-size", 4 * MiB, MiB, 16 * MiB);
    public static readonly Limit FlowBatchesInFlight = Count("flow-batches-in-flight", 16, 1, 1000);
    public static readonly Limit GraphWidth = Count("graph-width", 4000, 1200, 10_000);
    public static readonly Limit GraphHeight = Count("graph-height", 2000, 300, 10_000);
    public static readonly Limit SeriesPerGraph = Count("series-per-graph", 24, 10, 100);
    public static readonly Limit PointsPerSeries = Count("points-per-series", 100_000, 10, 1_000_000);
    public static readonly Limit FleetQueryTime = Seconds("survey-time", 8, 1, 300);
    public static readonly Limit XPathTime = Seconds("xpath-time", 2, 1, 60);
    public static readonly Limit XPathWait = Seconds("xpath-wait", 10, 1, 60);
    public static readonly Limit RegexTime = Seconds("regex-time", 2, 1, 60);
    public static readonly Limit XsltTime = Seconds("xslt-time", 5, 1, 60);
    public static readonly Limit XsltOutput = Bytes("xslt-output", 16 * MiB, 1024, 256 * MiB);
    public static readonly Limit XsltMemory = Bytes("xslt-memory", 512 * MiB, 64 * MiB, 1024 * MiB);
    public static readonly Limit ShownNodes = Count("shown-nodes", 100_000, 100, 10_000_000);
    public static readonly Limit ShownValueLength = Count("shown-value-length", 20_000, 1000, 10_000_000);

    public static IReadOnlyList<Limit> All => Declared;

    public string Describe(int value) => Unit switch
    {
        LimitUnit.Bytes => ByteSizes.Describe(value),
        LimitUnit.Milliseconds => FormattableString.Invariant($"{value / 1000.0:0.###} s"),
        _ => FormattableString.Invariant($"{value:N0}"),
    };

    private static Limit Count(string name, int usual, int min, int max) => Declare(new(name, LimitUnit.Count, usual, min, max));

    private static Limit Bytes(string name, int usual, int min, int max) => Declare(new(name, LimitUnit.Bytes, usual, min, max));

    private static Limit Seconds(string name, int usual, int min, int max) =>
        Declare(new(name, LimitUnit.Milliseconds, usual * 1000, min * 1000, max * 1000));

    private static Limit Declare(Limit limit)
    {
        Declared.Add(limit);
        return limit;
    }
}

internal enum LimitUnit
{
    Count,
    Bytes,
    Milliseconds,
}
