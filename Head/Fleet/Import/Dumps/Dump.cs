namespace Argus.Head.Fleet.Import.Dumps;

/// <summary>What an RRD file held. Times are Unix seconds.</summary>
internal sealed record Dump(long LastUpdate, IReadOnlyList<DumpSource> Sources, IReadOnlyList<DumpArchive> Archives);

/// <summary>A data source. Its rows are rates already, whatever its type.</summary>
internal sealed record DumpSource(string Name, SeriesType Type);

/// <param name="Function">In capitals, such as AVERAGE.</param>
/// <param name="Steps">How many of the file's steps make a row.</param>
/// <param name="Resolution">Seconds for each row.</param>
/// <param name="Columns">One for each source, the oldest row first. NaN is unknown.</param>
internal sealed record DumpArchive(string Function, long Steps, long Resolution, IReadOnlyList<List<double>> Columns)
{
    public const string Average = "AVERAGE";
    public const string Min = "MIN";
    public const string Max = "MAX";

    /// <summary>Those that give values of the series, unlike totals and forecasts; the closest to an average first.</summary>
    public static IReadOnlyList<string> UsableFunctions { get; } = [Average, "LAST", "FIRST", Max, Min];

    public bool IsUsable => UsableFunctions.Contains(Function);

    /// <summary>A row of one step is its own average, minimum and maximum.</summary>
    public bool Gives(string function) => Function == function || (Steps == 1 && IsUsable);
}
