namespace Argus.Head.Charts.Settings;

/// <summary>What an <c>options</c> element can change. Null leaves the choice to the graph.</summary>
internal sealed record GraphOptions
{
    public static GraphOptions Default { get; } = new();

    public string? Title { get; init; }

    public string? VerticalLabel { get; init; }

    public string? Unit { get; init; }

    public bool IsAntialiased { get; init; } = true;

    public bool HasLegend { get; init; } = true;

    public bool IsPlotOnly { get; init; }

    public bool HasMinorGrid { get; init; } = true;

    public TimeAxisOptions Time { get; init; } = new();

    public ValueAxisOptions Value { get; init; } = new();

    public GraphColors Colors { get; init; } = new();

    public GraphFont SmallFont { get; init; } = new(11);

    public GraphFont LargeFont { get; init; } = new(13, IsBold: true);
}

internal sealed record TimeAxisOptions
{
    public bool HasGrid { get; init; } = true;

    public TimeStep? MinorGrid { get; init; }

    public TimeStep? MajorGrid { get; init; }

    public TimeStep? Labels { get; init; }

    /// <summary>In .NET's syntax.</summary>
    public string? LabelFormat { get; init; }

    public DayOfWeek FirstDayOfWeek { get; init; } = DayOfWeek.Monday;
}

internal sealed record ValueAxisOptions
{
    public bool HasGrid { get; init; } = true;

    public double? GridStep { get; init; }

    /// <summary>Grid steps from one label to the next.</summary>
    public int LabelFactor { get; init; } = 1;

    public double? Min { get; init; }

    public double? Max { get; init; }

    /// <summary>The limits hold even where the data passes them.</summary>
    public bool IsRigid { get; init; }

    public bool HugsBottom { get; init; }

    public bool HugsTop { get; init; }

    public bool IsLogarithmic { get; init; }

    public int? Radix { get; init; }

    /// <summary>Of the radix: 1 fixes the prefix at kilo.</summary>
    public int? Power { get; init; }

    /// <summary>The least room for labels, in digits.</summary>
    public int LabelLength { get; init; }
}

/// <summary>Each as 0xAARRGGBB.</summary>
internal sealed record GraphColors(
    uint? Back = null, uint? Canvas = null, uint? MinorGrid = null, uint? MajorGrid = null, uint? Font = null,
    uint? Frame = null);

/// <param name="Size">Pixels.</param>
internal readonly record struct GraphFont(int Size, bool IsBold = false, bool IsItalic = false);
