using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Containers;

/// <summary>The engines that have answered. One that stops takes its socket away, and would seem never to have been.</summary>
internal sealed class KnownEngines
{
    public const string Tag = "engine";

    private const int AwaitedSeconds = 86400;

    // By socket: since when it is missing, or empty while it is there.
    private readonly Dictionary<string, string> _awaited = [];

    /// <param name="rows">Those that <see cref="Text"/> gave at the last run, among others.</param>
    public KnownEngines(List<string[]> rows, DateTimeOffset now)
    {
        var seconds = now.ToUnixTimeSeconds();
        foreach (var row in rows.FindAll(row => row is [Tag, _, _]))
        {
            var missed = Path.Exists(row[1]) ? (long?)null : WholeNumber.Parse(row[2], 0, seconds) ?? seconds;
            if (seconds - missed >= AwaitedSeconds)
            {
                Events.Add(EventElement.Of($"removed {row[1]} {missed}", now, EventElement.Warning, "engine",
                    $"{row[1]} has been gone for a day, so its engine counts as removed"));
            }
            else
            {
                _awaited[row[1]] = $"{missed}";
            }
        }
    }

    public List<XElement> Events { get; } = [];

    public bool IsAwaited(string socket) => _awaited.ContainsKey(socket);

    /// <param name="isFailing">Whether the probe fails. If not, a silent engine had nothing to lose, and is forgotten.</param>
    public string Text(List<string> answered, bool isFailing) => string.Concat(answered.Union(isFailing ? _awaited.Keys : [])
        .Select(socket => $"{Tag}\t{socket}\t{_awaited.GetValueOrDefault(socket)}\n"));
}
