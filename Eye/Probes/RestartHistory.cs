using Argus.Eye.Reports;

namespace Argus.Eye.Probes;

/// <summary>
/// Turns the restart counts of units or containers into events and health. One that crashes every minute is running whenever it
/// is looked at.
/// </summary>
/// <param name="rows">Those that <see cref="Text"/> gave at the last run, among others.</param>
internal sealed class RestartHistory(List<string[]> rows, string boot, DateTimeOffset now)
{
    private const string Tag = "restarts";
    private const int LoopRestarts = 3;
    private const int LoopMinutes = 15;

    private readonly StringBuilder _text = new($"{Tag}\n");

    // At the very first run, the counts are of a past that nobody asked about.
    private readonly bool _hasBegun = rows.Exists(row => row is [Tag]);

    public List<XElement> Events { get; } = [];

    public string Text => _text.ToString();

    /// <param name="life">Changes when the count starts again, as a container's id does.</param>
    /// <returns>A warning while it keeps restarting, or else null.</returns>
    public Health? Judge(string name, string life, long count)
    {
        var (seconds, key) = (now.ToUnixTimeSeconds(), $"{boot} {life}");
        var saved = rows.Find(row => row.Length == 5 && row[0] == Tag && row[1] == name);
        var before = saved?[2] == key ? WholeNumber.Parse(saved[3], 0, count) ?? 0 : 0;
        var added = _hasBegun ? count - before : 0;
        var times =
            Array.FindAll(saved?[4].Split(' ') ?? [], time => seconds - WholeNumber.Parse(time, 0, seconds) < LoopMinutes * 60);
        var wasLooping = times.Length >= LoopRestarts;
        times = [.. times, .. Enumerable.Repeat($"{seconds}", (int)Math.Min(added, LoopRestarts))];
        if (count > 0 || times.Length > 0)
        {
            _text.Append(string.Join('\t', Tag, name, key, $"{count}", string.Join(' ', times.TakeLast(LoopRestarts))))
                .Append('\n');
        }

        if (times.Length >= LoopRestarts)
        {
            return Health.Warning($"it keeps restarting: at least {LoopRestarts} times in {LoopMinutes} minutes");
        }

        if (added > 0 && !wasLooping)
        {
            Events.Add(EventElement.Of(
                $"restart {name} {seconds}", now, EventElement.Warning, name,
                $"{name} ended and was restarted{(added > 1 ? " twice" : "")}"));
        }

        return null;
    }
}
