namespace Argus.Head.Fleet.Hosts;

/// <summary>The tags that the configuration gives to a host by its names.</summary>
internal delegate IReadOnlyList<string> AssignedTags(HostIdentity host);

/// <summary>What the Head knows of a host at one moment.</summary>
/// <param name="Sources">By via, so its own first, and Eyes before scripts. Never empty.</param>
internal sealed record MonitoredHost(long Id, string Name, IReadOnlyList<ReportSource> Sources)
{
    /// <summary>The source that reported last.</summary>
    public ReportSource Latest => Sources is [var only] ? only : Sources.MaxBy(source => source.SeenAt.Running)!;

    public DateTimeOffset LastSeen => Latest.LastSeen;

    /// <summary>Those that it gave up, and that no other host has had since.</summary>
    public IReadOnlyList<string> FormerNames { get; init; } = [];

    public HostIdentity Identity => new(Name, FormerNames, Tags);

    /// <summary>Asked each time, so that a reload applies to hosts that do not report.</summary>
    public AssignedTags? Assigned { get; init; }

    /// <summary>Those that it reports, then those that the Head gives it.</summary>
    public IEnumerable<string> Tags => (Sources, Assigned?.Invoke(new(Name, FormerNames, [])) ?? []) switch
    {
        ([var only], []) => only.Tags,
        (_, var assigned) => ReportedTags.Union(assigned, StringComparer.OrdinalIgnoreCase),
    };

    public IEnumerable<string> ReportedTags =>
        Sources.SelectMany(source => source.Tags).Distinct(StringComparer.OrdinalIgnoreCase);

    /// <summary>False while it has only imported history. Nothing is expected of such a host, and no trigger checks it.</summary>
    public bool HasReported => !Sources[0].IsPlaceholder;

    /// <inheritdoc cref="HostIdentity.HasWord"/>
    public bool HasWord(string word) => Identity.HasWord(word);

    public bool IsStale(Moment now) => Sources.All(source => source.IsOverdue(now));

    /// <summary>The first of those that report through <paramref name="via"/>.</summary>
    public ReportSource? Source(string via) => Sources.FirstOrDefault(source => source.IsVia(via));

    public ReportSource? Source(int number) => Sources.FirstOrDefault(source => source.Number == number);

    /// <summary>The probes that others report through the same via, and that <paramref name="source"/> does not.</summary>
    public string[] ProbesBeside(ReportSource source) =>
        [.. Sources.Where(other => other.IsVia(source.Via)).SelectMany(other => other.Probes).Except(source.Probes)];

    public MonitoredHost With(ReportSource source) => this with
    {
        Sources = Sources is [var only] && only.Number == source.Number
            ? [source]
            : [.. Without(source).Sources.Append(source)
                .OrderBy(each => each.Via, StringComparer.OrdinalIgnoreCase).ThenBy(each => !each.IsEye)
                .ThenBy(each => each.Number)],
    };

    public MonitoredHost Without(ReportSource source) =>
        this with { Sources = [.. Sources.Where(other => other.Number != source.Number)] };
}
