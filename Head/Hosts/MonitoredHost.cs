namespace Argus.Head.Hosts;

/// <summary>What the Head knows of a host at one moment.</summary>
/// <param name="Sources">One for each Eye that reports on it, its own first. Never empty.</param>
internal sealed record MonitoredHost(long Id, string Name, IReadOnlyList<ReportSource> Sources)
{
    public DateTimeOffset LastHeard => Sources.Max(source => source.LastHeard);

    public IEnumerable<string> Tags => Sources.SelectMany(source => source.Tags).Distinct(StringComparer.OrdinalIgnoreCase);

    /// <summary>False while it has only imported history. Nothing is expected of such a host, and no trigger judges it.</summary>
    public bool HasReported => !Sources[0].IsPlaceholder;

    public bool IsStale(DateTimeOffset now) => Sources.All(source => source.IsSilent(now));

    public ReportSource? Source(string via) => Sources.FirstOrDefault(source => source.IsVia(via));

    public MonitoredHost With(ReportSource source) => this with
    {
        Sources = Sources is [var only] && only.IsVia(source.Via)
            ? [source]
            : [.. Sources.Where(other => !other.IsVia(source.Via) && !other.IsPlaceholder).Append(source)
            .OrderBy(each => each.Via, StringComparer.OrdinalIgnoreCase)],
    };
}
