using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Systemd;

/// <summary>Units whose last run failed. systemd forgets that as soon as the next run begins.</summary>
/// <param name="rows">Those that <see cref="Text"/> gave at the last run, among others.</param>
internal sealed class FailedRuns(List<string[]> rows, DateTimeOffset now)
{
    private const string Tag = "failed";

    // A timer may also start a service that never ends.
    private const int LongestRunSeconds = 86400;

    private readonly List<string[]> _before = rows.FindAll(row => row is [Tag, _, _]);
    private readonly StringBuilder _text = new();

    public string Text => _text.ToString();

    public bool IsEmpty => _before.Count == 0;

    /// <summary>Whether it has failed, and the next run has not yet shown how it ends.</summary>
    public bool IsRetrying(Unit unit, bool hasTimer) => _before.Exists(row => row[1] == unit.Name)
        && (unit.State is "activating" or "deactivating"
            || (hasTimer && unit.SubState == "running" && now.ToUnixTimeSeconds() - RetriedAt(unit) < LongestRunSeconds));

    /// <returns>A warning while it runs again, or else null.</returns>
    public Health? Judge(Unit unit, string? result, bool hasTimer)
    {
        if (unit.State == "failed" || (unit.IsWaitingToRestart && result is not (null or "success")))
        {
            _text.Append($"{Tag}\t{unit.Name}\t\n");
        }
        else if (IsRetrying(unit, hasTimer))
        {
            _text.Append($"{Tag}\t{unit.Name}\t{RetriedAt(unit)}\n");
            return Health.Warning($"{(hasTimer ? "its timer's" : "its")} last run failed, and the next has not yet succeeded");
        }

        return null;
    }

    private long RetriedAt(Unit unit) =>
        WholeNumber.Parse(_before.Find(row => row[1] == unit.Name)?[2] ?? "", 0, now.ToUnixTimeSeconds())
        ?? now.ToUnixTimeSeconds();
}
