using Argus.Head.Fleet.Reports;

namespace Argus.Head.Fleet.Hosts;

/// <summary>A machine never returns to an earlier boot, so one that seems to is two machines with one name.</summary>
/// <param name="Recent">The latest first.</param>
internal sealed record BootHistory(IReadOnlyList<string> Recent, DateTimeOffset? LastConflict)
{
    private const int MaxKept = 8;

    public static BootHistory Empty { get; } = new([], null);

    public BootHistory After(Report report)
    {
        if (report.Boot is not { } boot || report.IsReplay || (Recent is [var current, ..] && current == boot))
        {
            return this;
        }

        return new([boot, .. Recent.Where(earlier => earlier != boot).Take(MaxKept - 1)],
            Recent.Contains(boot) ? report.Arrival : LastConflict);
    }
}
