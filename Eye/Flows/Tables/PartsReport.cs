namespace Argus.Eye.Flows.Tables;

/// <param name="MostlyFrom">The exporter that has had it most often.</param>
internal sealed record IntakeProblem(string Name, CounterValue Count, FlowAddress? MostlyFrom = null);

/// <summary>What the optional parts of a collector say about themselves in a report.</summary>
internal sealed class PartsReport
{
    private readonly Dictionary<string, ulong> _reported = [];

    public List<IntakeProblem> Problems { get; } = [];

    /// <summary>They go into the element <c>collector</c>.</summary>
    public List<XElement> Parts { get; } = [];

    /// <summary>They go into the probe's element.</summary>
    public List<XElement> Results { get; } = [];

    /// <summary>A part that is well unless there is a reason.</summary>
    public static XElement Part(string kind, string name, string? reason, params object?[] content) => new(
        kind,
        new XAttribute(ReportNames.Name, SafeText.ForXml(name)),
        new XAttribute(ReportNames.Arg + ReportNames.Health, reason is null ? "ok" : "warning"),
        reason is null
            ? null
            : new XAttribute(ReportNames.Arg + ReportNames.Reason, SafeText.ForXml(SafeText.Excerpt(reason, 900))),
        content);

    /// <summary>Lists a problem, and gives how often it has happened since the last report.</summary>
    public ulong Count(string problem, ulong total)
    {
        var recent = total - _reported.GetValueOrDefault(problem);
        _reported[problem] = total;
        Problems.Add(new(problem, new(total, recent)));
        return recent;
    }

    public void Clear()
    {
        Problems.Clear();
        Parts.Clear();
        Results.Clear();
    }
}
