namespace Argus.Head.Fleet.Series.Arithmetic;

/// <summary>The values of one stretch of time; all NaN when it is unknown.</summary>
internal readonly record struct Row(double Average, double Min, double Max)
{
    public static Row Unknown => Of(double.NaN);

    public bool IsKnown => !double.IsNaN(Average);

    public static Row Of(double value) => new(value, value, value);
}

/// <summary>The rows of one series. Row N of a resolution begins N resolutions after the Unix epoch.</summary>
internal interface IRows
{
    Row this[int resolution, long index] { get; set; }

    /// <summary>The first index from here whose row may be known. A jump of the clock leaves years of unknown rows.</summary>
    long SkipUnknown(int resolution, long index) => index;
}

/// <summary>For arithmetic whose rows nobody reads.</summary>
internal sealed class NoRows : IRows
{
    public static NoRows Instance { get; } = new();

    public Row this[int resolution, long index]
    {
        get => Row.Unknown;
        set { }
    }
}
