using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Arrays;

/// <summary>The arrays or pools of the last run, with a few words on each. One that is gone would otherwise look well.</summary>
internal sealed class KnownArrays
{
    private const string Unwell = "unwell";

    private readonly ProbeContext _context;
    private readonly string _boot;
    private readonly bool _hasRebooted;
    private readonly Dictionary<string, string[]> _before = [];
    private readonly Dictionary<string, string[]> _now = [];

    public KnownArrays(LineState state, ProbeContext context)
    {
        (_context, _boot) = (context, context.System.BootId ?? "");
        foreach (var row in state.Rows().FindAll(row => row.Length > 1))
        {
            _before[row[0]] = row[2..];
            _hasRebooted = row[1] != _boot;
        }
    }

    /// <summary>What to save for the next run.</summary>
    public string Text => string.Concat(_now.Select(each => $"{string.Join('\t', [each.Key, _boot, .. each.Value])}\n"));

    /// <summary>Null if the last run did not have it.</summary>
    public string? Fact(string name, int index) => _before.GetValueOrDefault(name)?.ElementAtOrDefault(index);

    public void Keep(string name, Health health, params string[] facts) => _now[name] = [.. facts, health.IsOk ? "" : Unwell];

    /// <summary>
    /// Events for those that are gone, and critical elements for those that the line names and the machine lacks.
    /// </summary>
    /// <param name="element">"array" or "pool".</param>
    public List<XElement> Absences(string element, List<string> required)
    {
        var now = _context.Time.GetUtcNow();
        var absences = required.FindAll(name => !_now.ContainsKey(name)).ConvertAll(name =>
            new XElement(
                element, new XAttribute(ReportNames.Name, name), Health.Critical($"there is no such {element}").ToAttributes()));

        // A boot may number the arrays anew. Within a boot, only an admin makes a well one go.
        foreach (var name in !_hasRebooted || _now.Count < _before.Count ? _before.Keys.Except(_now.Keys).Except(required) : [])
        {
            var (severity, fate) = _hasRebooted ? (EventElement.Warning, "has not come back after the reboot")
                : _before[name] is [.., Unwell] ? (EventElement.Warning, "was unwell, and is gone")
                : (EventElement.Info, "is gone");
            absences.Add(
                EventElement.Of($"gone {name} {now.ToUnixTimeSeconds()}", now, severity, name, $"{element} {name} {fate}"));
        }

        return absences;
    }
}
