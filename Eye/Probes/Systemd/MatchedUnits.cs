using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Systemd;

/// <summary>The units that a pattern has matched while they ran. systemd lists a stopped one no more.</summary>
/// <param name="rows">Those that <see cref="Text"/> gave at the last run, among others.</param>
internal sealed class MatchedUnits(List<string[]> rows, DateTimeOffset now)
{
    // Each is followed by a name, and by the time since which it is so.
    private const string Young = "young";
    private const string Lasting = "lasting";
    private const string Stopped = "stopped";

    private const int LastingSeconds = 600;
    private const int MissedSeconds = 86400;

    private readonly List<string[]> _before = rows.FindAll(row => row is [Young or Lasting or Stopped, _, _]);
    private readonly long _now = now.ToUnixTimeSeconds();
    private readonly StringBuilder _text = new();

    public string Text => _text.ToString();

    public bool IsLasting(Unit unit) => _before.Exists(row => row[1] == unit.Name && row[0] != Young);

    /// <param name="isEnabled">Whether it is started at every boot, and so need not prove that it lasts.</param>
    public void Keep(Unit unit, bool isEnabled)
    {
        // A oneshot is "activating" for as long as it runs.
        var (since, isActive) = (Since(_before.Find(row => row[1] == unit.Name)), unit.State is "active" or "reloading");
        _text.Append(
            IsLasting(unit) || (isActive && (isEnabled || _now - since >= LastingSeconds)) ? $"{Lasting}\t{unit.Name}\t\n"
            : isActive ? $"{Young}\t{unit.Name}\t{since}\n" : "");
    }

    /// <summary>The elements of the lasting ones that have stopped within a day.</summary>
    public List<XElement> Missing(Predicate<string> isAbsent, int limit)
    {
        var missing = _before.Where(row => row[0] != Young && isAbsent(row[1]) && _now - Since(row) < MissedSeconds)
            .Take(limit).ToList();
        missing.ForEach(row => _text.Append($"{Stopped}\t{row[1]}\t{Since(row)}\n"));
        return missing.ConvertAll(row => new XElement(
            "unit",
            new XAttribute(ReportNames.Name, row[1]),
            Health.Critical("it was running, and has stopped").ToAttributes(),
            new XElement("state", "inactive"),
            new XElement("sub-state", "dead")));
    }

    private long Since(string[]? row) => WholeNumber.Parse(row?[2] ?? "", 0, _now) ?? _now;
}
