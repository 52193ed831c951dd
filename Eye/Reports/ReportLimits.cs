namespace Argus.Eye.Reports;

/// <summary>What a Head takes in one report. The names are those of its <c>limits</c> section.</summary>
internal sealed record ReportLimits(int Size, int Elements, int Depth, int Attributes)
{
    public const string SizeName = "report-size";
    public const string ElementsName = "report-elements";
    public const string DepthName = "report-depth";
    public const string AttributesName = "attributes-per-element";

    public static ReportLimits Defaults { get; } = new(16 << 20, 500_000, 100, 10_000);

    public static ReportLimits None { get; } = new(int.MaxValue, int.MaxValue, int.MaxValue, int.MaxValue);
}
