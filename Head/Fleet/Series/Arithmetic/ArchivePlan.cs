namespace Argus.Head.Fleet.Series.Arithmetic;

/// <param name="Resolution">Seconds for each row.</param>
/// <param name="Rows">How many rows are kept.</param>
internal readonly record struct Archive(int Resolution, int Rows)
{
    /// <summary>Seconds.</summary>
    public long Keep => (long)Resolution * Rows;

    public static Archive Keeping(int resolution, long seconds) =>
        new(resolution, (int)Math.Min((seconds + resolution - 1) / resolution, int.MaxValue));
}

/// <summary>The step in seconds, and archives at multiples of it, the finest first.</summary>
internal sealed record ArchivePlan(int Step, IReadOnlyList<Archive> Archives)
{
    private const int Day = 86400;

    /// <summary>Where the step does not divide a default resolution, the next multiple of the step stands in for it.</summary>
    public static ArchivePlan Default(int step)
    {
        (int Resolution, int Days)[] wanted = [(step, 2), (300, 35), (3600, 93), (Day, 5 * 365 + 2)];
        var archives = wanted
            .GroupBy(each => (each.Resolution + step - 1) / step * step, each => each.Days)
            .Select(days => Archive.Keeping(days.Key, (long)days.Max() * Day));
        return new(step, [.. archives]);
    }

    public bool Equals(ArchivePlan? other) =>
        ReferenceEquals(this, other) || (Step == other?.Step && Archives.SequenceEqual(other.Archives));

    public override int GetHashCode() => HashCode.Combine(Step, Archives.Count);
}
